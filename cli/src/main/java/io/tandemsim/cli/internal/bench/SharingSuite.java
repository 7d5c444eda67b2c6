package io.tandemsim.cli.internal.bench;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.Sync;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench sharing}. */
@Command(
        name = "sharing",
        sortOptions = false,
        description = "Measure what it costs two federates to share a buffer, resource, signal, variable or"
                + " conveyor. They do the same work in each case.")
final class SharingSuite extends Suite {
    private static final String SCENARIO = """
        time: {end: END}
        entities: {Part: {}}
        resources: {crew: 1}
        signals: [busy]
        data: {count: 0}
        conveyors: {belt: {length: 2, speed: 1, spacing: 1}}
        federates:
          A:
            model:
              in: {type: source, entity: Part, every: {uniform: {min: 1, max: 19}}, to: before}
              before: {BESIDE, to: work}
              work: {type: station, time: 4, to: B FIRST}
          B:
            model:
              work: {type: station, time: 5, to: after SECOND}
              after: {BESIDE, to: out}
              out: {type: sink}
        links: [{from: A, to: B, entity: Part, entry: work, travel: 1}]
        """;

    private static final String DELAY = "type: delay, time: 2";

    /** One way of sharing: extra settings for the first and second stations, and the block that stands beside each. */
    private record SharingType(String first, String second, String beside) {}

    private static final List<SharingType> TYPES = List.of(
            new SharingType("", "", DELAY),
            new SharingType("", ", capacity: 1", DELAY),
            new SharingType(", resource: crew", ", resource: crew", DELAY),
            new SharingType(", pause: busy", ", raises: {signal: busy, queue: 1}", DELAY),
            new SharingType("", "", "type: update, data: count, add: 1"),
            new SharingType("", "", "type: conveyor, belt: belt"));

    @Option(
            names = "--entities",
            split = ",",
            paramLabel = "N",
            description = "The entities that pass through the two federates. Default: 100000.")
    List<Integer> entities = new ArrayList<>();

    @Override
    List<Step> plan(Bench bench) {
        requireWithin("--entities", entities, 1, 1_000_000_000);
        return chosen(entities, List.of(100_000), List.of(2000)).stream()
                .<Step>map(count -> () -> measure(bench, count))
                .toList();
    }

    /** Two federates, A and B, that share by this type of the interoperability reference model, from 1 to 6. */
    static String scenario(int number, int entities) {
        SharingType type = TYPES.get(number - 1);
        return SCENARIO.replace("END", Long.toString(10L * entities))
                .replace("FIRST", type.first)
                .replace("SECOND", type.second)
                .replace("BESIDE", type.beside);
    }

    private static void measure(Bench bench, int entities) throws IOException, InterruptedException {
        Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>();
        for (int i = 0; i < TYPES.size(); i++) {
            String yaml = scenario(i + 1, entities);
            timedRuns.put(
                    "type " + (i + 1),
                    new CheckedRuns(bench, yaml, Duration.ZERO).onThreads(Sync.NER, OptionalInt.empty()));
        }
        Map<String, List<Double>> seconds =
                bench.timeEach(BenchRow.Point.of("two federates", "entities", entities), timedRuns);
        for (int type = 1; type <= TYPES.size(); type++) {
            BenchRow.Point point = BenchRow.Point.of(Formats.count(entities, "part"), "type", type);
            bench.add(new BenchRow(
                    point,
                    "time for each part",
                    "us",
                    requireNonNull(seconds.get("type " + type)).stream()
                            .map(time -> 1e6 * time / entities)
                            .toList(),
                    BenchTarget.MAIN));
            bench.ratio(point, "against type 1", seconds.get("type " + type), seconds.get("type 1"), BenchTarget.MAIN);
        }
    }
}
