package io.tandemsim.csp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's own class as a {@code java} federate: long calls, and the warm-up. */
@Timeout(60)
class JavaModelTest {
    private static final String SCENARIO = """
            time: {end: 100, resolution: 1, warmup: %d}
            entities: {Part: {size: int}}
            federates:
              A: {model: none}
              P: {java: {class: io.tandemsim.csp.JavaModelTest$Planner, settings: %s, timeout: 500ms}}
            links:
              - {from: P, to: A, entity: Part, entry: x}
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new CopyOnWriteArrayList<>();

    /** Has one event, at time 5, in which it does as its settings say. */
    public static final class Planner extends RelayPackage {
        private final String deed;

        public Planner(Scenario scenario, Federate federate) {
            super(scenario.links().get(0), 1);
            deed = federate.settings().find("settings").orElseThrow().text();
            holding(5, 1);
        }

        @Override
        public void advance(LogicalTime horizon) {
            switch (deed) {
                case "computes" -> plan();
                case "delegates" ->
                    CompletableFuture.runAsync(Planner::plan, work -> new Thread(work).start())
                            .join();
                case "polls" -> poll();
                case "computesThenWaits" -> {
                    plan();
                    poll();
                }
                default -> {}
            }
            super.advance(horizon);
        }

        @Override
        public Results results(long until) {
            return new Results(until, 1, List.of(new Results.Block("plans", "station", Map.of("count", log.size()))));
        }

        @Override
        public boolean appliesWarmup() {
            return deed.equals("resets");
        }

        private static void plan() {
            long began = System.nanoTime();
            while (System.nanoTime() - began < TimeUnit.MILLISECONDS.toNanos(1500)) {
                Thread.onSpinWait();
            }
        }

        private static void poll() {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"computes", "delegates"})
    void aModelThatComputesForLongerThanItsTimeoutFinishesAndTheUserIsTold(String deed) throws Exception {
        assertThat(run(deed, 0).blocks().get(0).figures()).containsEntry("count", 1L);
        assertThat(warnings)
                .first()
                .asString()
                .contains("s.yaml:5", "P is still computing after 0.5 s", "time 5", "Planner.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"polls", "computesThenWaits"})
    void aModelThatOnlyWaitsIsStopped(String deed) {
        assertThatThrownBy(() -> run(deed, 0))
                .hasMessageContainingAll("federate P failed: it did not answer within 0.5 s", "Planner.poll");
    }

    @ParameterizedTest
    @CsvSource({"resets, 50", "ignores, 0"})
    void figuresThatLeaveOutTheWarmupNeedNoNote(String deed, int warmup) throws Exception {
        assertThat(run(deed, warmup).notes()).isEmpty();
    }

    @Test
    void figuresThatIncludeTheWarmupGetANote() throws Exception {
        assertThat(run("ignores", 50).notes().get("warmup")).contains("cover the whole run", "time 50");
    }

    private Results run(String deed, int warmup) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("s.yaml"), SCENARIO.formatted(warmup, deed));
        Scenario scenario = Scenario.of(Node.read(file, warnings::add));
        return new Federation(
                        scenario,
                        federate -> federate.index() == 0
                                ? new RelayPackage(null, 0)
                                : Adapters.packageOf(scenario, federate),
                        OptionalLong.empty())
                .runInLockStep(federate -> Trace.NONE)
                .results()
                .get(scenario.federates().get("P"));
    }
}
