package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.csp.Trace;
import io.tandemsim.ets.ScenarioException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is worked out by hand, and runs both sequentially and as a federation. */
class SharingTest {
    @ParameterizedTest
    @CsvSource({"0, 1 2 1 2", "1, 2 1 2 1"})
    void sendersThatWantOnePlaceGetItByPriorityAndThenInOrderOfAsking(int priority, String order) {
        Trial trial = Trial.of("""
        time: {end: 100}
        federates:
          P: {model: {in: {type: source, entity: B, attributes: {n: 1}, every: 0, count: 2, to: p}, p: {type: station, time: 1, to: R}}}
          Q: {model: {in: {type: source, entity: B, attributes: {n: 2}, every: 0, count: 2, to: q}, q: {type: station, time: 1, to: R}}}
          R: {model: {r: {type: station, time: 10, capacity: 1, to: out}, out: {type: sink}}}
        links:
          - {from: P, to: R, entity: B, entry: r, travel: 3}
          - {from: Q, to: R, entity: B, entry: r, travel: 3, priority: %d}
        """.formatted(priority));

        assertThat(trial.numbers("out")).map(String::valueOf).containsExactly(order.split(" "));
        // The place is held during travel too, so it comes free at 4, 14 and 24.
        assertThat(trial.times("r", Trace.Event.RECEIVE)).containsExactly("4", "7", "17", "27");
    }

    @Test
    void aUnitThatIsAskedForTwiceAtOnceGoesToTheFederateThatIsFirstInTheFile() {
        Trial trial = Trial.of("""
        time: {end: 100}
        resources: {crew: 1}
        federates:
          Z: {model: {in: {type: source, entity: C, every: 0, count: 2, to: z}, z: {type: station, time: 2, resource: crew, to: out}, out: {type: sink}}}
          A: {model: {in: {type: source, entity: C, every: 0, count: 1, to: a}, a: {type: station, time: 5, resource: crew, to: out}, out: {type: sink}}}
        """);

        assertThat(trial.times("z", Trace.Event.START)).containsExactly("0", "7");
        assertThat(trial.times("a", Trace.Event.START)).containsExactly("2");
    }

    @Test
    void aPausedStationFinishesItsWorkAndStartsNoMore() {
        Trial trial = Trial.of("""
        time: {end: 100}
        signals: [enough]
        federates:
          P: {model: {in: {type: source, entity: C, every: 0, count: 9, to: p}, p: {type: station, time: 2, pause: enough, to: Q}}}
          Q: {model: {out: {type: sink, raises: {signal: enough, count: 2}}}}
        links: [{from: P, to: Q, entity: C, entry: out, travel: 1}]
        """);

        assertThat(trial.exits("out")).containsExactly("3", "5", "7");
    }

    @Test
    void takersWaitInOrderUntilThereIsEnough() {
        Trial trial = Trial.of("""
        time: {end: 10}
        data: {stock: 0}
        federates:
          Maker: {model: {in: {type: source, entity: C, every: 1, to: put}, put: {type: update, data: stock, add: 1, to: made}, made: {type: sink}}}
          Big: {model: {in: {type: source, entity: C, every: 0, count: 1, to: get}, get: {type: update, data: stock, take: 4, to: big}, big: {type: sink}}}
          Small: {model: {in: {type: source, entity: C, first: 1, every: 0, count: 1, to: get}, get: {type: update, data: stock, take: 1, to: small}, small: {type: sink}}}
        """);

        assertThat(trial.exits("big")).containsExactly("3");
        assertThat(trial.exits("small")).containsExactly("4");
    }

    @Test
    void writesOfOneInstantGoInTheOrderOfTheFileAndEachIsSeenByTheNext() {
        Trial trial = Trial.of("""
        time: {end: 1}
        data: {totals: {B: 100}}
        federates:
          P: {model: {in: {type: source, entity: B, every: 1, to: u}, u: {type: update, data: totals, key: entity, add: 1, read: n, to: p}, p: {type: sink}}}
          Q: {model: {in: {type: source, entity: B, every: 1, to: u}, u: {type: update, data: totals, key: entity, add: 10, read: n, to: q}, q: {type: sink}}}
          R:
            model:
              in: {type: source, entity: B, first: 0.5, every: 0.5, to: {if: totals, key: entity, at_least: 111, then: seen, else: missed}}
              seen: {type: sink}
              missed: {type: sink}
        """);

        assertThat(trial.numbers("p")).containsExactly(101, 112);
        assertThat(trial.numbers("q")).containsExactly(111, 122);
        assertThat(trial.exits("seen")).containsExactly("0.5", "1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {type: update, data: stok, add: 1, to: out} | Did you mean 'stock'?
        {type: update, data: bins, add: 1, to: out} | the table 'bins' needs a 'key'
        {type: update, data: stock, add: s, to: out} | A.s must be an int, a long or a double
        {type: update, data: stock, add: 1, to: x} | takes no time
        {type: conveyor, belt: main, at: 5, until: 4, to: out} | 'at' must be before 'until'
        {type: station, time: 1, pause: stock, to: out} | unknown signal 'stock'
        {type: station, time: 1, raises: {signal: full, count: 2, until: 1}, to: out} | a count never falls
        """)
    void mistakesAreNamed(String block, String message) {
        assertThatThrownBy(() -> Trial.of("""
        time: {end: 1}
        signals: [full]
        data: {stock: 0, bins: {A: 1}}
        conveyors: {main: {length: 9, speed: 1, spacing: 1}}
        federates: {F: {model: {in: {type: source, entity: A, every: 1, to: x}, x: %s, out: {type: sink}}}}
        """.formatted(block)))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }
}
