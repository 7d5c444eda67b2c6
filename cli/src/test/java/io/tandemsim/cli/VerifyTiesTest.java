package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code tandem verify --ties} with the emulator and a Java package. */
class VerifyTiesTest {
    @TempDir
    Path folder;

    /** A gate that shuts at time 10. It counts the entities that find it open, and prints that count. */
    public static final class Gate implements Csp {
        private final Deque<Arrival> arrivals = new ArrayDeque<>();
        private LogicalTime shuts;
        private int admitted;

        public Gate(Scenario scenario, Federate federate) {
            shuts = LogicalTime.at(scenario.time().end() / 2);
        }

        @Override
        public void open(Trace trace) {
            // The constructor has built the model.
        }

        @Override
        public LogicalTime nextEventTime() {
            return arrivals.isEmpty()
                    ? shuts
                    : LogicalTime.min(shuts, arrivals.element().time());
        }

        @Override
        public void input(Arrival arrival) {
            arrivals.add(arrival);
        }

        @Override
        public void advance(LogicalTime horizon) {
            for (; !arrivals.isEmpty(); arrivals.remove()) {
                admitted += !shuts.equals(LogicalTime.NEVER)
                                && arrivals.element().time().isBefore(shuts)
                        ? 1
                        : 0;
            }
            shuts = shuts.isAfter(horizon) ? shuts : LogicalTime.NEVER;
        }

        @Override
        public List<Departure> output() {
            return List.of();
        }

        @Override
        public Results results(long until) {
            System.out.println("Łódź admitted " + admitted);
            return new Results(until, 0, List.of(new Results.Block("gate", "block", Map.of("admitted", admitted))));
        }

        @Override
        public void close() {
            // There is nothing to free.
        }
    }

    /** The entities arrive at 0, 5, 10 and so on, or at 5, 10, 15. The one at 10 gets in only if it comes first. */
    @ParameterizedTest
    @CsvSource({"0, 2 +3 +2", "5, 1 +2 +1"})
    void aPackageThatRunsItsOwnEventsFirstIsGivenATiedArrivalEarly(int travel, String figures) throws IOException {
        assertThat(tandem("verify", gate(travel), "--ties").succeeds().out())
                .contains("1 of the 4 figures depends")
                .containsPattern("B gate admitted +" + figures);
    }

    @Test
    void aModelWithNoTiesIsSaidToHaveNone() throws IOException {
        assertThat(tandem("verify", gate(1), "--ties").succeeds().out()).contains("none of the 4 figures changes");
    }

    @Test
    void whatAJavaModelPrintsIsKept() throws IOException {
        tandem("run", gate(1), "--out", folder).succeeds();

        assertThat(Files.readAllLines(folder.resolve("B.log"))).containsExactly("Łódź admitted 2");
    }

    /** Both entities reach the desk at 1. The one that is served second leaves at 5, after the end. */
    @Test
    void theEmulatorIsGivenAnArrivalAfterItsOwnEntities() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                time: {end: 4}
                entities: {Guest: {}, Local: {}}
                federates:
                  A: {model: {out: {type: source, entity: Guest, every: 9, to: B}}}
                  B:
                    model:
                      own: {type: source, entity: Local, every: 9, first: 0.5, to: walk}
                      walk: {type: delay, time: 0.5, to: desk}
                      desk: {type: station, time: 2, to: done}
                      done: {type: sink}
                links: [{from: A, to: B, entity: Guest, entry: desk, travel: 1}]
                """);

        assertThat(tandem("verify", file, "--ties").succeeds().out())
                .containsPattern("B done time_in_system.mean +3 +3 +2.5");
    }

    private Path gate(int travel) throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), """
                time: {end: 20}
                entities: {Part: {}}
                federates:
                  A: {model: {out: {type: source, entity: Part, every: 5, to: B}}}
                  B: {java: {class: %s}}
                links: [{from: A, to: B, entity: Part, entry: gate, travel: %d}]
                """.formatted(Gate.class.getName(), travel));
    }
}
