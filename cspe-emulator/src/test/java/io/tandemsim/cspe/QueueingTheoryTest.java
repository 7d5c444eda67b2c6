package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Scenario;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each tolerance is at least four standard errors at these run lengths, so the tests do not rest on a lucky seed. */
class QueueingTheoryTest {
    @Test
    void anMM1QueueOverThreeFederatesAgreesWithTheory() {
        // Arrivals at rate 0.5 and service at rate 1: rho = 0.5, Wq = rho / (mu - lambda) = 1, Lq = 0.5, W = 2.
        Trial trial = Trial.untraced("""
                time: {end: 600000, warmup: 1000}
                federates:
                  In: {model: {in: {type: source, entity: C, every: {exponential: {mean: 2}}, to: Desk}}}
                  Desk: {model: {desk: {type: station, time: {exponential: {mean: 1}}, to: Out}}}
                  Out: {model: {out: {type: sink}}}
                links:
                  - {from: In, to: Desk, entity: C, entry: desk}
                  - {from: Desk, to: Out, entity: C, entry: out}
                """);

        assertThat(trial.figure("desk", "utilisation")).isCloseTo(0.5, withinPercentage(1.2));
        assertThat(trial.figure("desk", "wait.mean")).isCloseTo(1, withinPercentage(4.5));
        assertThat(trial.figure("desk", "queue.mean")).isCloseTo(0.5, withinPercentage(5));
        assertThat(trial.figure("out", "time_in_system.mean")).isCloseTo(2, withinPercentage(2.5));
        // The time in system is exponential, so its deviation equals its mean.
        assertThat(trial.figure("out", "time_in_system.sd")).isCloseTo(2, withinPercentage(5));
    }

    @Test
    void aPriorityQueueAgreesWithCobhamsFormula() {
        // Class 1 comes at rate 0.15 and class 2 at 0.45, with service at rate 1. The mean residual work is
        // W0 = 0.6, so W1 = W0 / (1 - 0.15) = 0.7059 and W2 = W0 / ((1 - 0.15) (1 - 0.6)) = 1.7647. Service adds 1.
        Trial trial = Trial.untraced("""
                time: {end: 800000, warmup: 1000}
                federates:
                  In:
                    model:
                      in:
                        type: source
                        entity: D
                        rate: {per: 1, repeat: 7, timetable: {0-3: 0.6, 3-7: 0.6}}
                        attributes: {n: {chance: {1: 0.25, 2: 0.75}}, x: {exponential: {mean: 1}}}
                        to: Desk
                  Desk:
                    model:
                      desk: {type: station, time: x, order: {n: ascending}, to: {by: n, cases: {1: high, 2: low}}}
                      high: {type: sink}
                      low: {type: sink}
                links: [{from: In, to: Desk, entity: D, entry: desk}]
                """);

        assertThat(trial.figure("high", "time_in_system.mean")).isCloseTo(1.7059, withinPercentage(1.5));
        assertThat(trial.figure("low", "time_in_system.mean")).isCloseTo(2.7647, withinPercentage(3));
    }

    @Test
    void aJacksonNetworkWithZeroLookaheadAgreesWithTheory() {
        // Traffic: l1 = 0.3 + 0.5 l3, l2 = l1, l3 = 0.5 l2, so l = 0.4, 0.4, 0.2 and rho = 0.4, 0.6, 0.5.
        // Lq = rho^2 / (1 - rho) = 0.2667, 0.9, 0.5, and by Little W = (2/3 + 1.5 + 1) / 0.3 = 10.556.
        Trial trial = Trial.untraced("""
                time: {end: 1000000, warmup: 1000}
                federates:
                  One:
                    model:
                      in: {type: source, entity: C, every: {exponential: {mean: 3.3333333}}, to: s1}
                      s1: {type: station, time: {exponential: {mean: 1}}, to: Two}
                  Two:
                    model:
                      s2: {type: station, time: {exponential: {mean: 1.5}}, to: {chance: {Three: 0.5, out2: 0.5}}}
                      out2: {type: sink}
                  Three:
                    model:
                      s3: {type: station, time: {exponential: {mean: 2.5}}, to: {chance: {One: 0.5, out3: 0.5}}}
                      out3: {type: sink}
                links:
                  - {from: One, to: Two, entity: C, entry: s2}
                  - {from: Two, to: Three, entity: C, entry: s3}
                  - {from: Three, to: One, entity: C, entry: s1}
                """);
        double early = trial.figure("out2", "count");
        double late = trial.figure("out3", "count");
        double timeInSystem = (early * trial.figure("out2", "time_in_system.mean")
                        + late * trial.figure("out3", "time_in_system.mean"))
                / (early + late);

        assertThat(trial.figure("s1", "utilisation")).isCloseTo(0.4, withinPercentage(1.5));
        assertThat(trial.figure("s2", "utilisation")).isCloseTo(0.6, withinPercentage(1.5));
        assertThat(trial.figure("s3", "utilisation")).isCloseTo(0.5, withinPercentage(2));
        assertThat(trial.figure("s1", "queue.mean")).isCloseTo(0.2667, withinPercentage(6));
        assertThat(trial.figure("s2", "queue.mean")).isCloseTo(0.9, withinPercentage(7));
        assertThat(trial.figure("s3", "queue.mean")).isCloseTo(0.5, withinPercentage(7));
        assertThat(timeInSystem).isCloseTo(10.556, withinPercentage(3));
    }

    @Test
    void anMM2QueueAgreesWithErlangsFormula() {
        // Offered load 1 on two servers: P(wait) = 1/3, and Wq = P(wait) / (2 mu - lambda) = 1/3.
        Trial trial = Trial.untraced(single("servers: 2"));

        assertThat(trial.figure("desk", "wait.mean")).isCloseTo(1 / 3.0, withinPercentage(6));
    }

    @Test
    void anMM1KQueueLosesWhatTheorySays() {
        // With rho = 1 and K = 4 (three places and the server), each of the 5 states is as likely as the others.
        Trial trial = Trial.untraced(single("capacity: 3"));

        assertThat(trial.figure("in", "lost") / trial.figure("in", "count")).isCloseTo(0.2, withinPercentage(3));
    }

    @Test
    void soDoesOneWhosePlacesAreAskedForByTwoOtherFederates() {
        Trial trial = Trial.untraced("""
        time: {end: 300000, warmup: 1000}
        federates:
          P: {model: {p: {type: source, entity: C, every: {exponential: {mean: 2}}, to: Desk}}}
          Q: {model: {q: {type: source, entity: C, every: {exponential: {mean: 2}}, to: Desk}}}
          Desk: {model: {desk: {type: station, time: {exponential: {mean: 1}}, capacity: 3, to: out}, out: {type: sink}}}
        links:
          - {from: P, to: Desk, entity: C, entry: desk}
          - {from: Q, to: Desk, entity: C, entry: desk}
        """);

        for (String source : List.of("p", "q")) {
            assertThat(trial.figure(source, "lost") / trial.figure(source, "count"))
                    .isCloseTo(0.2, withinPercentage(4));
        }
    }

    @Test
    void twoUnitsThatTwoFederatesShareAreTheServersOfAnMM2Queue() {
        Trial trial = Trial.untraced("time: {end: 400000, warmup: 1000}\nresources: {crew: 2}\nfederates:\n"
                + Stream.of("p", "q").map("""
          %1$s-shop:
            model:
              in: {type: source, entity: C, every: {exponential: {mean: 2}}, to: %1$s}
              %1$s: {type: station, time: {exponential: {mean: 1}}, servers: 1000, resource: crew, to: out}
              out: {type: sink}
        """::formatted).collect(Collectors.joining()));

        assertThat(trial.figure("p", "wait.mean")).isCloseTo(1 / 3.0, withinPercentage(7));
        assertThat(trial.figure("q", "wait.mean")).isCloseTo(1 / 3.0, withinPercentage(7));
    }

    @Test
    void nerRunsALoopOfZeroLookaheadWithNoMoreGrantsThanSteps() throws InterruptedException {
        Scenario scenario = Trial.scenario("""
                time: {end: 10000}
                federates:
                  P:
                    model:
                      in: {type: source, entity: C, every: 0, count: 3, to: p}
                      p: {type: station, time: {exponential: {mean: 1}}, to: Q}
                  Q: {model: {q: {type: station, time: {exponential: {mean: 1}}, to: P}}}
                links:
                  - {from: P, to: Q, entity: C, entry: q}
                  - {from: Q, to: P, entity: C, entry: p}
                """);
        Federation federation = Trial.federation(scenario);

        Outcome outcome = federation.runOnThreads(Sync.NER, 2, federate -> Trace.NONE, line -> {});

        // Three customers between two equal servers pass each at rate 3/4; each pass is an arrival and a finish.
        assertThat((double) outcome.events()).isCloseTo(4 * 7500, withinPercentage(5));
        assertThat(federation.lookaheads()).extracting(Lookahead::ticks).containsOnly(0L);
        assertThat(outcome.traffic().grants()).isLessThanOrEqualTo(2 * outcome.events());
        assertThatThrownBy(() -> federation.check(Sync.TAR)).hasMessageContaining("P -> Q -> P has zero lookahead");
    }

    private static String single(String setting) {
        return """
                time: {end: 400000, warmup: 1000}
                federates:
                  F:
                    model:
                      in: {type: source, entity: C, every: {exponential: {mean: 1}}, to: desk}
                      desk: {type: station, time: {exponential: {mean: 1}}, %s, to: out}
                      out: {type: sink}
                """.formatted(setting);
    }
}
