package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.Trace;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderTest {
    @Test
    void entitiesThatArriveTogetherQueueByPriorityThenLinkThenLocally() {
        Trial trial = Trial.of("""
                time: {end: 20}
                federates:
                  R:
                    model:
                      local: {type: source, entity: B, attributes: {n: 4}, first: 5, count: 1, to: work}
                      work: {type: station, time: 1, to: out}
                      out: {type: sink}
                  X: {model: {in: {type: source, entity: B, attributes: {n: 3}, count: 1, to: R}}}
                  Y: {model: {in: {type: source, entity: B, attributes: {n: 2}, first: 3, count: 1, to: R}}}
                  Z: {model: {in: {type: source, entity: B, attributes: {n: 1}, first: 5, count: 1, to: R}}}
                links:
                  - {from: Y, to: R, entity: B, entry: work, travel: 2}
                  - {from: X, to: R, entity: B, entry: work, travel: 5}
                  - {from: Z, to: R, entity: B, entry: work, priority: 1}
                """);

        assertThat(trial.numbers("out")).containsExactly(1, 2, 3, 4);
    }

    @Test
    void workOfNoDurationEndsInALaterRoundOfTheSameInstant() {
        // The link would come first in one round, but its entity is a round behind the local one.
        Trial trial = Trial.of("""
                time: {end: 20}
                federates:
                  S:
                    model:
                      in: {type: source, entity: B, attributes: {n: 2}, first: 5, count: 1, to: instant}
                      instant: {type: station, time: 0, to: R}
                  R:
                    model:
                      local: {type: source, entity: B, attributes: {n: 1}, first: 5, count: 1, to: work}
                      work: {type: station, time: 0, to: out}
                      out: {type: sink}
                links: [{from: S, to: R, entity: B, entry: work, priority: 9}]
                """);

        assertThat(trial.numbers("out")).containsExactly(1, 2);
        assertThat(trial.exits("out")).containsExactly("5", "5");
    }

    @Test
    void aCycleTakesTurnsInOrderOfLeavingEvenWhenEntitiesOvertake() {
        Trial trial = Trial.of("""
                time: {end: 1000}
                federates:
                  S:
                    model:
                      in: {type: source, entity: C, every: 1, count: 200, to: mix}
                      mix: {type: delay, time: {uniform: {min: 1, max: 50}}, to: {cycle: [R, kept]}}
                      kept: {type: sink}
                  R: {model: {sent: {type: sink}}}
                links: [{from: S, to: R, entity: C, entry: sent}]
                """);
        List<String> leaving = trial.times("mix", Trace.Event.FINISH);

        assertThat(trial.exits("sent"))
                .isEqualTo(IntStream.range(0, 100)
                        .mapToObj(i -> leaving.get(2 * i))
                        .toList());
    }

    @Test
    void aBlocksDrawsDoNotChangeWhenAnotherBlockIsAdded() {
        String line = """
                in: {type: source, entity: C, every: {exponential: {mean: 1}}, to: out}
                out: {type: sink}
                """;
        String other = line.replace("in:", "in2:").replace("out", "out2");
        Trial both = Trial.ofModel("{end: 50}", other + line);

        assertThat(both.exits("out")).isEqualTo(Trial.ofModel("{end: 50}", line).exits("out"));
        assertThat(both.exits("out")).isNotEqualTo(both.exits("out2"));
    }
}
