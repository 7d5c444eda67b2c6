package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Worked examples. Each is put to the what-if: the remedy must raise the exits, and the decoy must not. */
class BottleneckTest {
    /** One federate, {@code F}. A setting that starts with a dot is for one of its blocks. */
    private static final String PLANT = """
        time: {unit: minute, end: 10000}
        entities: {Part: {}, Card: {}}
        resources: {fitter: 1}
        signals: [stop]
        data: {stock: 0, cards: 2}
        conveyors: {belt: {length: 24, speed: 1, spacing: 8}}
        federates:
          F:
            model:
              out: {type: sink}
        """;

    private static final String TWO_FEDERATES = """
        time: {unit: minute, end: 10000}
        entities: {Part: {}}
        federates:
          Feeder:
            model:
              orders: {type: source, entity: Part, every: 5, to: press}
              press: {type: station, time: 4, to: Works}
          Works:
            model:
              oven: {type: station, time: 3, capacity: 1, to: out}
              out: {type: sink}
        links: [{from: Feeder, to: Works, entity: Part, entry: oven, travel: 10}]
        """;

    /** Lists are separated by commas. An empty {@code named} means that demand is the limit. */
    record Example(String name, String named, String remedy, String decoy, String blocks) {
        @Override
        public String toString() {
            return name;
        }
    }

    @TempDir
    Path folder;

    static Stream<Example> lines() {
        return Stream.of(
                new Example("a station that just keeps up", "", ".in.every=2.5,.a.servers=2", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 5, to: a}
                    a: {type: station, time: 5, to: out}"""),
                new Example(
                        "the slower of two that are always busy", "servers F.b", ".b.servers=2", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 2, to: a}
                    a: {type: station, time: 5, to: b}
                    b: {type: station, time: 6, to: out}"""),
                new Example(
                        "two equal stations",
                        "servers F.a,servers F.b",
                        ".a.servers=2,.b.servers=2",
                        ".b.servers=2",
                        """
                    in: {type: source, entity: Part, every: 2, to: a}
                    a: {type: station, time: 5, to: b}
                    b: {type: station, time: 5, to: out}"""),
                new Example("the end of a chain of full buffers", "servers F.c", ".c.servers=2", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 4, to: a}
                    a: {type: station, time: 4, capacity: 1, to: b}
                    b: {type: station, time: 2, capacity: 1, to: c}
                    c: {type: station, time: 7, capacity: 1, to: out}"""),
                new Example("a station that rework overloads", "servers F.b", ".b.servers=2", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 10, to: a}
                    a: {type: station, time: 10, to: b}
                    b: {type: station, time: 7, to: {cycle: [out, b]}}"""),
                new Example("a batch that outlasts the run", "servers F.a", ".a.servers=2", ".b.servers=2", """
                    in: {type: source, entity: Part, every: 0, count: 5000, to: a}
                    a: {type: station, time: 5, to: b}
                    b: {type: station, time: 3, to: out}"""),
                new Example("a batch that is finished in time", "", ".in.count=2000", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 0, count: 1500, to: a}
                    a: {type: station, time: 5, to: out}"""),
                new Example("a queue that is cleared each day", "", ".in.every=5", ".a.time=1", """
                    in: {type: source, entity: Part, every: 10, to: a}
                    a: {type: station, time: 2, servers: {repeat: 1000, timetable: {0-500: 1}}, to: out}"""),
                new Example("a station that is closed at night", "shifts F.b", ".b.servers=1", ".a.time=1", """
                    in: {type: source, entity: Part, every: 10, to: a}
                    a: {type: station, time: 9, capacity: 1, to: b}
                    b: {type: station, time: 1, capacity: 1, servers: {repeat: 1000, timetable: {0-500: 1}}, to: out}"""));
    }

    static Stream<Example> sharedThings() {
        return Stream.of(
                new Example(
                        "one fitter for two stations", "resource fitter", "resources.fitter=2", ".c.servers=2", """
                    in: {type: source, entity: Part, every: 8, to: a}
                    a: {type: station, time: 5, resource: fitter, to: b}
                    b: {type: station, time: 5, resource: fitter, to: c}
                    c: {type: station, time: 7, to: out}"""),
                new Example(
                        "one server with one fitter",
                        "servers F.a,resource fitter",
                        ".a.servers=2,resources.fitter=2",
                        ".a.servers=2",
                        """
                    in: {type: source, entity: Part, every: 4, to: a}
                    a: {type: station, time: 5, resource: fitter, to: out}"""),
                new Example("a slow belt", "conveyor belt", "conveyors.belt.speed=2", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 5, to: a}
                    a: {type: station, time: 5, to: ride}
                    ride: {type: conveyor, belt: belt, capacity: 1, to: out}"""),
                new Example(
                        "a station that stops the belt", "servers F.a", ".a.servers=2", "conveyors.belt.speed=2", """
                    in: {type: source, entity: Part, every: 5, to: ride}
                    ride: {type: conveyor, belt: belt, to: a}
                    a: {type: station, time: 12, capacity: 1, to: out}"""),
                new Example("a station that pauses the source", "servers F.b", ".b.servers=2", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 4, pause: stop, to: a}
                    a: {type: station, time: 4, to: b}
                    b: {type: station, time: 6, raises: {signal: stop, queue: 4}, to: out}"""),
                new Example("stock that runs out", "data stock", ".supply.every=5", ".a.servers=2", """
                    supply: {type: source, entity: Card, every: 10, to: refill}
                    refill: {type: update, data: stock, add: 1, to: gone}
                    gone: {type: delay, time: 99999, to: out}
                    in: {type: source, entity: Part, every: 5, to: a}
                    a: {type: station, time: 5, to: pick}
                    pick: {type: update, data: stock, take: 1, to: out}"""));
    }

    static Stream<Example> assembliesAndLoops() {
        return Stream.of(
                new Example("the feeder of the scarce part", "servers F.b", ".b.servers=2", ".a.servers=2", """
                    parts: {type: source, entity: Part, every: 2, to: a}
                    cards: {type: source, entity: Card, every: 5, to: b}
                    a: {type: station, time: 3, to: join}
                    b: {type: station, time: 8, to: join}
                    join: {type: assemble, needs: {Part: 2, Card: 1}, makes: Part, time: 1, to: out}"""),
                new Example("an overloaded feeder of the plentiful part", "", ".cards.every=7", ".a.servers=2", """
                    parts: {type: source, entity: Part, every: 2, to: a}
                    cards: {type: source, entity: Card, every: 10, to: join}
                    a: {type: station, time: 3, to: join}
                    join: {type: assemble, needs: {Part: 2, Card: 1}, makes: Part, time: 1, to: out}"""),
                new Example(
                        "an assembly that is full of one part",
                        "parts F.join",
                        ".join.capacity=9999",
                        ".join.servers=2",
                        """
                    parts: {type: source, entity: Part, every: 2, to: join}
                    cards: {type: source, entity: Card, every: 10, first: 50, to: join}
                    join: {type: assemble, needs: {Part: 1, Card: 1}, makes: Part, time: 1, capacity: 4, to: out}"""),
                new Example("the slowest of a closed loop", "servers F.b", ".b.servers=2", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 0, count: 5, to: a}
                    a: {type: station, time: 3, to: b}
                    b: {type: station, time: 5, to: {copy: [a, out]}}"""),
                new Example("too few kanban cards", "loop F.take", "data.cards=3", ".a.servers=2", """
                    in: {type: source, entity: Part, every: 5, to: take}
                    take: {type: update, data: cards, take: 1, to: a}
                    a: {type: station, time: 4, to: dry}
                    dry: {type: delay, time: 16, to: give}
                    give: {type: update, data: cards, add: 1, to: out}"""),
                new Example("a station in a kanban loop", "servers F.a", ".a.servers=2", "data.cards=3", """
                    in: {type: source, entity: Part, every: 5, to: take}
                    take: {type: update, data: cards, take: 1, to: a}
                    a: {type: station, time: 8, to: give}
                    give: {type: update, data: cards, add: 1, to: out}"""));
    }

    @ParameterizedTest
    @MethodSource({"lines", "sharedThings", "assembliesAndLoops"})
    void itIsWhatLimitsTheFlow(Example example) throws IOException {
        check(PLANT + example.blocks.indent(6), example.named, example.remedy, example.decoy);
    }

    @Test
    void placesThatAreKeptForEntitiesOnTheirWayCanBeTheLimit() throws IOException {
        RunResults run = check(
                TWO_FEDERATES,
                "places Works.oven",
                "federates.Works.model.oven.capacity=3",
                "federates.Feeder.model.press.servers=2");

        assertThat(run.report()).contains("Bottleneck Places at Works.oven", "keep 100.0% of its places");
        check(
                TWO_FEDERATES.replace("time: 3", "time: 15"),
                "servers Works.oven",
                "federates.Works.model.oven.servers=2",
                "federates.Works.model.oven.capacity=3");
    }

    @Test
    void whenDemandIsTheLimitTheBusiestIsNotCalledABottleneck() throws IOException {
        RunResults run = RunResults.of(folder, TWO_FEDERATES.replace(", capacity: 1", ""));

        assertThat(run.lines())
                .contains(
                        "Busiest: Feeder.press. It uses 80.0% of its capacity.",
                        "Bottleneck: None. Demand sets the throughput, so more capacity would hardly raise it.");
        assertThat(run.report()).doesNotContain("orange");
    }

    @Test
    void aGridlockIsNotBlamedOnAStation() throws IOException {
        RunResults run = RunResults.of(folder, PLANT + """
            in: {type: source, entity: Part, every: 1, to: a}
            a: {type: station, time: 2, capacity: 1, to: b}
            b: {type: station, time: 3, capacity: 1, to: a}""".indent(6));

        assertThat(run.printed()).contains("Bottleneck: Gridlock.");
        assertThat(run.summary().has("bottleneck")).isFalse();
    }

    @Test
    void aPartnerIsToldWhatItCannotSee() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), TWO_FEDERATES);
        Party rti = Party.rti(file);
        Party feeder = rti.join(file, "Feeder", folder);
        rti.join(file, "Works", folder).end().succeeds();

        assertThat(feeder.end().succeeds().out())
                .contains("Bottleneck: Works.oven. It is often full", "Tandem cannot see every queue in Works.");
        rti.end().succeeds();
    }

    private RunResults check(String yaml, String named, String remedy, String decoy) throws IOException {
        RunResults run = RunResults.of(folder, yaml, "--sync", "sequential");

        assertThat(exits(yaml, remedy)).as("with the remedy").isGreaterThan(1.1 * run.exits());
        assertThat(exits(yaml, decoy)).as("with the decoy").isLessThan(1.015 * run.exits() + 1);
        assertThat(run.bottleneck()).containsExactlyInAnyOrder(named.isEmpty() ? new String[0] : named.split(","));
        return run;
    }

    private double exits(String yaml, String settings) throws IOException {
        List<List<String>> options = Stream.of(settings.split(","))
                .map(setting -> List.of("--set", setting.startsWith(".") ? "federates.F.model" + setting : setting))
                .toList();
        return RunResults.of(folder, yaml, "--sync", "sequential", "--summary-only", options)
                .exits();
    }
}
