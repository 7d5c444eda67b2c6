package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Gridlock;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A scenario that has been run sequentially and as a federation, which had to agree. */
final class Trial {
    private static final String ENTITIES = "entities: {A: {n: int, s: text}, B: {n: int}, C: {},"
            + " D: {n: int, x: double, big: long, urgent: bool, due: optional double, route: list of string}}\n";

    private record Row(LogicalTime time, String block, Trace.Event event, Entity entity) {}

    private final Scenario scenario;
    private final Map<Federate, List<Row>> rows = new LinkedHashMap<>();
    private final Outcome outcome;

    private Trial(String yaml, boolean traced) {
        scenario = scenario(yaml);
        Map<Federate, List<Row>> distributedRows = new LinkedHashMap<>();
        try {
            outcome = emulator(scenario).runSequentially(traced ? into(rows) : federate -> Trace.NONE);
            Outcome distributed = federation(scenario)
                    .runOnThreads(Sync.NER, 2, traced ? into(distributedRows) : federate -> Trace.NONE, line -> {});
            assertThat(distributedRows).isEqualTo(rows);
            assertThat(distributed.results()).isEqualTo(outcome.results());
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Runs a scenario, with the entity types A, B, C and D. */
    static Trial of(String yaml) {
        return new Trial(yaml, true);
    }

    static Trial untraced(String yaml) {
        return new Trial(yaml, false);
    }

    /** Runs the blocks as the one federate F. */
    static Trial ofModel(String time, String blocks) {
        return of(oneFederate(time, blocks));
    }

    /** The warnings from reading the blocks as the one federate F. */
    static List<String> warnings(String time, String blocks) {
        List<String> warnings = new ArrayList<>();
        emulator(scenario(oneFederate(time, blocks), warnings::add));
        return warnings;
    }

    private static String oneFederate(String time, String blocks) {
        return "time: " + time + "\nresources: {crew: 1}\nfederates:\n  F:\n    model:\n" + blocks.indent(6);
    }

    static Scenario scenario(String yaml) {
        return scenario(yaml, warning -> {});
    }

    private static Scenario scenario(String yaml, Consumer<String> warnings) {
        try {
            Path file = Files.createTempFile("trial", ".yaml");
            try {
                return Scenario.of(Node.read(Files.writeString(file, ENTITIES + yaml), warnings));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Emulator emulator(Scenario scenario) {
        return new Emulator(scenario, scenario.federates().values(), Duration.ZERO);
    }

    static Federation federation(Scenario scenario) {
        return new Federation(scenario, emulator(scenario)::packageOf, OptionalLong.empty());
    }

    /** The times at which entities left the system at a sink. */
    List<String> exits(String sink) {
        return times(sink, Trace.Event.EXIT);
    }

    List<String> times(String block, Trace.Event event) {
        return rows(block, event)
                .map(row -> scenario.time().format(row.time().ticks()))
                .toList();
    }

    List<Entity> entities(String block, Trace.Event event) {
        return rows(block, event).map(Row::entity).toList();
    }

    /** The attribute {@code n} of the entities that left at a sink. */
    List<Object> numbers(String sink) {
        return values(sink, "n");
    }

    List<Object> values(String sink, String attribute) {
        return entities(sink, Trace.Event.EXIT).stream()
                .map(entity -> entity.values().get(entity.type().indexOf(attribute)))
                .toList();
    }

    List<Gridlock> gridlocks() {
        return Gridlock.in(outcome.results().values());
    }

    double figure(String block, String name) {
        return outcome.results().values().stream()
                .flatMap(results -> results.blocks().stream())
                .filter(each -> each.name().equals(block))
                .findFirst()
                .orElseThrow()
                .figures()
                .get(name)
                .doubleValue();
    }

    private Stream<Row> rows(String block, Trace.Event event) {
        return rows.values().stream()
                .flatMap(List::stream)
                .filter(row -> row.block().equals(block) && row.event() == event);
    }

    private static Function<Federate, Trace> into(Map<Federate, List<Row>> rows) {
        return federate -> {
            List<Row> own = rows.computeIfAbsent(federate, key -> new ArrayList<>());
            return (time, block, event, entity, peer) -> own.add(new Row(time, block, event, entity));
        };
    }
}
