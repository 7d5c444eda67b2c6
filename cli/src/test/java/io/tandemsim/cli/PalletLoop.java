package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.Endpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Mill and Store hand a pallet back and forth, many times. Quarry has nothing upstream, and so reaches the end at once. */
final class PalletLoop {
    static final List<String> FEDERATES = List.of("Quarry", "Mill", "Store");

    private static final String YAML = """
            name: loop
            time: {end: 20000}
            entities: {Pallet: {load: int}, Stone: {}}
            federates:
              Quarry:
                model:
                  face: {type: source, entity: Stone, every: 50, count: 20, to: Mill}
              Mill:
                model:
                  first: {type: source, entity: Pallet, attributes: {load: 7}, every: 1, count: 1, to: load}
                  load: {type: station, time: {uniform: {min: 2, max: 8}}, to: Store}
                  heap: {type: sink}
              Store:
                model:
                  unload: {type: station, time: 3, to: Mill}
            links:
              - {from: Quarry, to: Mill, entity: Stone, entry: heap, travel: 5}
              - {from: Mill, to: Store, entity: Pallet, entry: unload, travel: 5}
              - {from: Store, to: Mill, entity: Pallet, entry: load, travel: 5}
            """;

    final Path file;

    private final Path folder;

    PalletLoop(Path folder) throws IOException {
        this.folder = folder;
        this.file = Files.writeString(folder.resolve("loop.yaml"), YAML);
    }

    /** A copy of the scenario with one change. */
    Path with(String text, String replacement) throws IOException {
        assertThat(YAML).contains(text);
        return Files.writeString(Files.createTempFile(folder, "changed", ".yaml"), YAML.replace(text, replacement));
    }

    Party join(String name, String address, Object... options) {
        return new Party(
                "join",
                file,
                "--as",
                name,
                "--connect",
                address,
                "--trace",
                "--out",
                folder.resolve(name),
                List.of(options));
    }

    /** A relay that stalls for good once the run is well under way, until it is told otherwise. */
    static FaultyRelay stallingMidRun(Party rti) throws IOException {
        int port = Endpoint.parse(rti.address()).port();
        AtomicLong bytes = new AtomicLong();
        return new FaultyRelay(() -> port, (relay, passing) -> {
            long before = bytes.getAndAdd(passing.length);
            return before < 20_000 && before + passing.length >= 20_000
                    ? new FaultyRelay.Fault(passing.length / 2, () -> relay.stall(Duration.ofHours(1)))
                    : null;
        });
    }

    /** Checks that these federates have the rows of the sequential run. */
    void assertExact(List<String> federates) throws IOException {
        tandem("run", file, "--sync", "sequential", "--trace", "--out", folder.resolve("whole"))
                .succeeds();
        Party.assertShares(folder, Files.readAllLines(folder.resolve("whole/trace.csv")), federates);
    }
}
