package io.tandemsim.example.ssj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.Emulator;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Sim;

@Timeout(60)
class SsjPackageTest {
    /** A part comes to each of two equal drills every 10 from time 10, and a drill takes 14. */
    private static final String SCENARIO = """
            time: {%s}
            entities: {Part: {}}
            federates:
              Store:
                model:
                  issue: {type: source, entity: Part, every: 10, first: 10, to: {copy: [drill, Ssj]}}
                  drill: {type: station, time: 14, to: done}
                  done: {type: sink}
                  back: {type: sink}
              Ssj: {java: {class: any, settings: {shifts: 2}}}
            links:
              - {from: Store, to: Ssj, entity: Part, entry: drill}
              - {from: Ssj, to: Store, entity: Part, entry: back, lookahead: %s}
            """;

    private Scenario scenario;
    private Model model;

    /** The second drill, and whatever a test adds at the start. */
    private static class Model extends SsjPackage {
        final Workstation drill = new Workstation(this, "drill", 14, part -> {}, part -> {});
        final Accumulate kiln = new Accumulate();
        Consumer<Model> atStart = model -> {};

        Model(Scenario scenario) {
            super(scenario, scenario.federates().get("Ssj"));
        }

        @Override
        void start() {
            atStart.accept(this);
        }

        @Override
        void receive(Arrival arrival) {
            drill.add(arrival.entity());
        }

        @Override
        List<Results.Block> figures() {
            return List.of(drill.figures(), new Results.Block("kiln", "station", Map.of("busy", kiln.average())));
        }
    }

    @Test
    void theClockStandsAtTheEndWhenTheFiguresAreTaken() throws Exception {
        prepare("end: 105", "1");
        model.atStart = SsjPackageTest::fireKilnFrom5To30;

        Results results = run().results().get(federate("Ssj"));

        assertThat(figure(results, "kiln", "busy")).isCloseTo(25.0 / 105, within(1e-12));
        assertThat(results.notes()).isEmpty();
    }

    @Test
    void afterStopNothingHappensAndTheResultsSaySo() throws Exception {
        prepare("end: 100", "1");
        model.atStart = each -> {
            fireKilnFrom5To30(each);
            each.after(25, Sim::stop);
        };

        Results results = run().results().get(federate("Ssj"));

        // The kiln is busy for 20 of 25. The drill has finished the part of time 10, and those of 30 to 100 come too
        // late.
        assertThat(figure(results, "kiln", "busy")).isEqualTo(0.8);
        assertThat(figure(results, "drill", "count")).isEqualTo(1);
        assertThat(results.notes().get("stopped")).contains("at time 25", "not taken in: 8.");
    }

    @Test
    void aModelThatStopsAtTheEndNeedsNoNote() throws Exception {
        prepare("end: 105", "1");
        model.atStart = each -> each.after(105, Sim::stop);

        assertThat(run().results().get(federate("Ssj")).notes()).isEmpty();
    }

    /** At 80 a part arrives and the fifth is finished. Nothing happens at 83, nor after 234. */
    @ParameterizedTest
    @CsvSource({"0, 16", "80, 12", "83, 11", "235, 0"})
    void theFiguresAfterAWarmupAreTheEmulators(int warmup, int count) throws Exception {
        prepare("end: 239, warmup: " + warmup, "1");
        model = new Model(scenario) {
            @Override
            void resetStatistics() {
                drill.resetStatistics();
            }
        };

        Outcome outcome = run();

        Results own = outcome.results().get(federate("Ssj"));
        Results emulated = outcome.results().get(federate("Store"));
        assertThat(figure(own, "drill", "count")).isEqualTo(count);
        for (String name : List.of("count", "utilisation", "wait.mean", "queue.mean")) {
            assertThat(figure(own, "drill", name)).as(name).isCloseTo(figure(emulated, "drill", name), within(1e-9));
        }
        List<Double> queue = block(emulated, "drill").series().get("queue").values();
        assertThat(block(own, "drill").series().get("queue").values())
                .zipSatisfy(queue, (got, want) -> assertThat(got).isCloseTo(want, within(1e-9)));
        assertThat(model.appliesWarmup()).isTrue();
    }

    @Test
    void aModelThatDoesNotResetSaysSo() throws Exception {
        prepare("end: 100, warmup: 50", "1");

        run();

        assertThat(model.appliesWarmup()).isFalse();
    }

    /** The second and third are half-way between two ticks, and a scenario rounds them up. */
    @ParameterizedTest
    @CsvSource({"0.000001, 7.3", "0.1, 0.15", "0.001, 1.0005"})
    void aDelayOfExactlyTheLookaheadKeepsItFromAnyClock(String resolution, String notice) throws Exception {
        prepare("end: 100000, resolution: " + resolution, notice);
        model.atStart = each -> new Event() {
            private int left = 5000;

            @Override
            public void actions() {
                double leaves = Sim.time() + Double.parseDouble(notice);
                each.send("Store", each.make("gate", "Part"), leaves - Sim.time());
                if (--left > 0) {
                    schedule(Math.PI * Math.E);
                }
            }
        }.schedule(0);

        assertThat(figure(run().results().get(federate("Store")), "back", "count"))
                .isEqualTo(5000);
    }

    @Test
    void aDelayThatIsATickShortIsStopped() {
        prepare("end: 100", "7.300001");
        model.atStart = each -> each.after(1, () -> each.send("Store", each.make("gate", "Part"), 7.3));

        assertThatThrownBy(this::run).hasMessageContaining("broke its lookahead");
    }

    @Test
    void delaysDoNotDriftAndTiesKeepTheirOrder() throws Exception {
        prepare("end: 1", "1");
        List<String> fired = new ArrayList<>();
        model.atStart = each -> {
            each.after(0.1, () -> each.after(0.2, () -> fired.add("first " + Sim.time())));
            each.after(0.15, () -> each.after(0.15, () -> fired.add("second " + Sim.time())));
        };

        run();

        assertThat(fired).containsExactly("first 0.3", "second 0.3");
    }

    @Test
    void aModelThatRunsItsOwnClockIsRefused() {
        prepare("end: 100", "1");
        model.atStart = each -> {
            each.after(480, Sim::stop);
            Sim.start();
        };

        assertThatThrownBy(this::run).hasMessageContaining("would move its clock ahead of the federation's");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, Double.NaN})
    void aDelayThatIsNoTimeIsRefused(double delay) {
        prepare("end: 100", "1");

        assertThatThrownBy(() -> model.after(delay, () -> {})).hasMessage("a delay must be 0 or more, but is " + delay);
    }

    @Test
    void aModelHasItsSettingsItsReplicationAndStreamsThatFollowIt() {
        prepare("end: 100", "1");
        Model third = new Model(scenario.replication(3));

        assertThat(third.settings("shifts").required("shifts").integer(1, 3)).isEqualTo(2);
        assertThat(third.replication()).isEqualTo(3);
        assertThat(third.stream("demand").nextDouble())
                .isEqualTo(new Model(scenario.replication(3)).stream("demand").nextDouble())
                .isNotEqualTo(third.stream("service").nextDouble())
                .isNotEqualTo(model.stream("demand").nextDouble());
    }

    /** With SSJ's own events, whose delays are in the scenario's unit. */
    private static void fireKilnFrom5To30(Model model) {
        for (int time : new int[] {5, 30}) {
            new Event() {
                @Override
                public void actions() {
                    model.kiln.update(time == 5 ? 1 : 0);
                }
            }.schedule(time);
        }
    }

    private void prepare(String time, String lookahead) {
        scenario = Scenario.of(Node.parse("s.yaml", SCENARIO.formatted(time, lookahead)));
        model = new Model(scenario);
    }

    private Outcome run() throws InterruptedException {
        Emulator emulator = new Emulator(scenario, List.of(federate("Store")), Duration.ZERO);
        return new Federation(
                        scenario, each -> each.index() == 0 ? emulator.packageOf(each) : model, OptionalLong.empty())
                .runInLockStep(each -> Trace.NONE);
    }

    private Federate federate(String name) {
        return scenario.federates().get(name);
    }

    private static Results.Block block(Results results, String name) {
        return results.blocks().stream()
                .filter(block -> block.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double figure(Results results, String block, String name) {
        return block(results, block).figures().get(name).doubleValue();
    }
}
