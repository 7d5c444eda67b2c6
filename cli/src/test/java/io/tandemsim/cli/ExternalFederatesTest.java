package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.cli.internal.fedpro.PartnerFederate;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Standard federates that join a scenario's federation through the Federate Protocol. */
class ExternalFederatesTest {
    /** Parts leave Mill every 10 and go through Kiln and then Shop, which sends each one back to Mill's shelf. */
    private static final String RING = """
            name: ring
            time: {end: 200, resolution: 0.1}
            entities: {Part: {}}
            federates:
              Mill:
                model:
                  orders: {type: source, entity: Part, every: 10, to: Kiln}
                  shelf: {type: sink}
              Kiln: {external: {}}
              Shop: %s
            links:
              - {from: Mill, to: Kiln, entity: Part, entry: door}
              - {from: Kiln, to: Shop, entity: Part, entry: dock}
              - {from: Shop, to: Mill, entity: Part, entry: shelf}
            """;

    private static final String EMULATED_SHOP = "{model: {dock: {type: delay, time: 2, to: Mill}}}";
    private static final byte[] PART = record("Part", "Kiln", "Shop");

    @TempDir
    Path folder;

    private final List<Party> parties = new ArrayList<>();
    private final List<PartnerFederate> partners = new ArrayList<>();
    private Path file;
    private Party rti;

    @AfterEach
    void stop() {
        partners.forEach(PartnerFederate::close);
        parties.forEach(Party::interrupt);
    }

    /** The frame line of {@code scenarios/external/FrameLine.java}. */
    @ParameterizedTest
    @CsvSource({"ner, NMR", "tar, TAR"})
    void theFactoryShipsTheReferenceBicycles(String sync, String service) throws IOException {
        serve(scenario("external/scenario"), "--sync", sync);
        join("WPL", "BAL");
        PartnerFederate line = partner()
                .join("FPL", "bicycle-factory")
                .publish("Frame", "FPL", "BAL")
                .keepTime(100);
        line.meet("ReadyToRun");

        for (double painted = 60; painted <= 100_000; painted += 40) {
            assertThat(line.advance(service, painted)).isEqualTo(painted);
            line.send(record("Frame", "FPL", "BAL", 54, "red"), new byte[0], painted + 100);
        }
        line.advance(service, 100_000);
        line.meet("ReadyToResign").leave();

        parties.forEach(party -> party.end().succeeds());
        assertThat(ReferenceScenariosTest.exits(folder.resolve("BAL")))
                .isEqualTo(ReferenceScenariosTest.reference("bicycle-factory"));
    }

    /** Kiln keeps each part for 3.14, which rounds to 3.1. Nothing else in the ring has any lookahead but Shop's 2. */
    @ParameterizedTest
    @CsvSource({"emulator, NMR", "emulator, NMRA", "emulator, TAR", "SimPy, NMR"})
    void partsGoRoundARingThroughTheExternalFederate(String shop, String service) throws Exception {
        serve(shop.equals("SimPy") ? ringWithSimPy() : ring());
        join("Mill", "Shop");
        PartnerFederate kiln = kiln().keepTime(service.equals("TAR") ? 2 : 3.14).meet("ReadyToRun");

        List<Double> arrivals = new ArrayList<>();
        for (double now = 0; now < 200; kiln.arrivals.clear()) {
            now = kiln.advance(service, service.equals("TAR") ? Math.min(200, now + 0.77) : 200);
            for (PartnerFederate.Arrival part : kiln.arrivals) {
                assertThat(part.record()).isEqualTo(record("Part", "Mill", "Kiln"));
                arrivals.add(part.time());
                kiln.send(PART, part.tag(), part.time() + 3.14);
            }
        }
        kiln.meet("ReadyToResign").leave();

        parties.forEach(party -> party.end().succeeds());
        assertThat(arrivals)
                .startsWith(IntStream.range(0, 20).mapToObj(i -> 10.0 * i).toArray(Double[]::new));
        assertThat(ReferenceScenariosTest.exits(folder.resolve("Mill")))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 20)
                        .mapToObj(i -> (10 * i + 5) + ".1,Mill,shelf,Part")
                        .toList());
    }

    @Test
    void aFederateThatBreaksTheRulesIsToldWhatToDo() throws IOException {
        serve(ring());
        join("Mill", "Shop");
        PartnerFederate kiln = partner();

        assertThatThrownBy(() -> kiln.create("ring")).hasMessageStartingWith("FederationExecutionAlreadyExists");
        assertThatThrownBy(() -> kiln.create("rung")).hasMessageContaining("serves only the federation 'ring'");
        assertThatThrownBy(() -> kiln.join("Mill", "ring")).hasMessageEndingWith("which are Kiln, and not as 'Mill'");
        rti.awaitOutput("waiting for Kiln\\R");
        kiln.join("Kiln", "ring");
        assertThatThrownBy(() -> kiln.publish("Part", "Shop", "Mill")).hasMessageContaining("Kiln may not publish");
        assertThatThrownBy(() -> kiln.subscribe("Part", "Shop", "Mill"))
                .hasMessageContaining("Kiln may not subscribe to");
        kiln.publish("Part", "Kiln", "Shop");
        assertThatThrownBy(() -> kiln.sendWithoutTime(PART)).hasMessageContaining("must be sent in timestamp order");
        assertThatThrownBy(() -> kiln.keepTime(0.05))
                .hasMessageEndingWith("at least the scenario's time.resolution, 0.1");
        assertThatThrownBy(() -> kiln.meet("ReadyToRun"))
                .hasMessageContainingAll("must subscribe to", "become time constrained", "enable time regulation");
    }

    @ParameterizedTest
    @CsvSource({"resigns, resigned", "dies, did not come back within 1 s"})
    void aFederateThatLeavesEarlyStopsTheRunAndIsNamed(String how, String why) throws IOException {
        serve(ring(), "--grace", "1s");
        join("Mill", "Shop");
        PartnerFederate kiln = kiln().keepTime(1).meet("ReadyToRun");
        kiln.advance("TAR", 50);

        assertThat(tandem("rti", "--federate-protocol", address(), "--list")
                        .succeeds()
                        .out())
                .contains(
                        "ring (HLAfloat64Time)",
                        "  Kiln at time 50.0, lookahead 1.0, constrained: working",
                        "  Shop at time ")
                .doesNotContain("manager");
        if (how.equals("dies")) {
            kiln.close();
        } else {
            kiln.leave();
        }

        assertThat(parties).allSatisfy(party -> {
            assertThat(party.end().status()).isEqualTo(1);
            assertThat(party.end().err()).contains("federate Kiln " + why + ", before the end");
        });
    }

    @Test
    void theExternalFederateIsToldWhyTheRunHasStopped() throws IOException {
        serve(ring());
        join("Mill", "Shop");
        PartnerFederate kiln = kiln().keepTime(1).meet("ReadyToRun");

        parties.get(1).interrupt();

        assertThat(kiln.awaitDismissal()).contains("Mill");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            external/scenario | --sync cmb  | cannot use null messages
            external/scenario | --journal j | cannot be brought back from a journal
            bicycle-factory   | --seed 1    | Mark those that will with 'external: {}'
            """)
    void aRunThatCannotHaveExternalFederatesIsRefused(String name, String options, String reason) {
        Invocation refused =
                tandem("rti", scenario(name), "--listen", 0, "--federate-protocol", 0, List.of(options.split(" ")));

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(reason);
    }

    private Path ring() throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), RING.formatted(EMULATED_SHOP));
    }

    private Path ringWithSimPy() throws IOException, InterruptedException {
        SimPy.script(folder.resolve("shop.py"), """
                federate = Federate(env)
                def pack(part):
                    yield env.timeout(2)
                    federate.send("Mill", part)
                federate.on_arrival("dock", pack)
                federate.run()
                """);
        return SimPy.scenario(folder, RING.formatted("{process: {command: [python3, shop.py]}}"));
    }

    private void serve(Path scenario, Object... options) {
        file = scenario;
        rti = Party.rti(scenario, "--federate-protocol", 0, List.of(options));
        parties.add(rti);
    }

    private void join(String... names) {
        Stream.of(names).forEach(name -> parties.add(rti.join(file, name, folder)));
    }

    private String address() {
        return rti.awaitOutput("can join on (\\S+)\\R").group(1);
    }

    private PartnerFederate partner() {
        PartnerFederate partner = new PartnerFederate(address(), Optional.empty());
        partners.add(partner);
        return partner.connect("");
    }

    private PartnerFederate kiln() {
        return partner().join("Kiln", "ring").subscribe("Part", "Mill", "Kiln").publish("Part", "Kiln", "Shop");
    }

    /** The record of docs/ets.md, for fields that are strings and ints. */
    private static byte[] record(Object... fields) {
        ByteBuffer record = ByteBuffer.allocate(256);
        for (Object field : fields) {
            record.position((record.position() + 3) / 4 * 4);
            if (field instanceof String text) {
                record.putInt(text.length()).put(text.getBytes(UTF_8));
            } else {
                record.putInt((Integer) field);
            }
        }
        return Arrays.copyOf(record.array(), record.position());
    }
}
