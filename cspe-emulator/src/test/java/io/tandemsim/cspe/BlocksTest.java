package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.Trace;
import org.junit.jupiter.api.Test;

/** Every expected value here was worked out on paper. */
class BlocksTest {
    @Test
    void aSourceCreatesAtFirstAndThenAfterEachGapUpToTheEndItself() {
        Trial trial = Trial.ofModel("{end: 0.4}", """
                endless: {type: source, entity: C, first: 0.1, every: 0.1, to: a}
                two: {type: source, entity: C, every: 0.15, count: 2, to: b}
                none: {type: source, entity: C, every: 1, count: 0, to: b}
                a: {type: sink}
                b: {type: sink}
                """);

        assertThat(trial.exits("a")).containsExactly("0.1", "0.2", "0.3", "0.4");
        assertThat(trial.exits("b")).containsExactly("0", "0.15");
    }

    @Test
    void aStationServesInOrderAndReportsItsQueue() {
        // Arrivals at 0, 1, 2 start at 0, 3, 6: waits of 0, 2, 4, and 9 of 12 minutes busy.
        Trial trial = Trial.ofModel("{end: 12}", """
                in: {type: source, entity: C, every: 1, count: 3, to: work}
                work: {type: station, setup: 1, time: 2, to: out}
                out: {type: sink}
                """);

        assertThat(trial.exits("out")).containsExactly("3", "6", "9");
        assertThat(trial.figure("work", "utilisation")).isEqualTo(0.75);
        assertThat(trial.figure("work", "wait.mean")).isEqualTo(2);
        assertThat(trial.figure("work", "wait.sd")).isEqualTo(2);
        assertThat(trial.figure("work", "wait.max")).isEqualTo(4);
        assertThat(trial.figure("work", "queue.mean")).isEqualTo(0.5);
        assertThat(trial.figure("work", "queue.max")).isEqualTo(2);
        assertThat(trial.figure("out", "time_in_system.mean")).isEqualTo(5);
    }

    @Test
    void statisticsLeaveOutTheWarmUp() {
        // From 4 to 12 the server is busy for 5, one entity waits for 2, and the exits are those at 6 and 9.
        Trial trial = Trial.ofModel("{end: 12, warmup: 4}", """
                in: {type: source, entity: C, every: 1, count: 3, to: work}
                work: {type: station, time: 3, to: out}
                out: {type: sink}
                """);

        assertThat(trial.figure("in", "count")).isZero();
        assertThat(trial.figure("work", "utilisation")).isEqualTo(5 / 8.0);
        assertThat(trial.figure("work", "queue.mean")).isEqualTo(2 / 8.0);
        assertThat(trial.figure("work", "queue.max")).isEqualTo(1);
        assertThat(trial.figure("work", "wait.mean")).isEqualTo(4);
        assertThat(trial.figure("out", "count")).isEqualTo(2);
        assertThat(trial.figure("out", "time_in_system.mean")).isEqualTo(6);
    }

    @Test
    void workInHandAtTheEndCountsAsBusyAndAnEmptySinkHasNoMean() {
        Trial trial = Trial.ofModel("{end: 10}", """
                in: {type: source, entity: C, first: 6, count: 1, to: work}
                work: {type: station, time: 100, servers: 2, to: out}
                out: {type: sink}
                """);

        assertThat(trial.figure("work", "utilisation")).isEqualTo(0.2);
        assertThat(trial.figure("out", "time_in_system.mean")).isNaN();
    }

    @Test
    void serversWorkSideBySideAndADelayHoldsAnyNumber() {
        Trial trial = Trial.ofModel("{end: 20}", """
                in: {type: source, entity: C, every: 0, count: 3, to: work}
                work: {type: station, time: 4, servers: 2, to: cool}
                cool: {type: delay, time: 10, to: out}
                out: {type: sink}
                """);

        assertThat(trial.exits("out")).containsExactly("14", "14", "18");
        assertThat(trial.figure("cool", "contents.mean")).isEqualTo(1.5);
    }

    @Test
    void anAssemblyStartsWhenAllPartsAreThereAndTakesTheOldest() {
        // Parts A come at 0, 1, 2, 3, 4 and C at 5, 6. The first product holds the A of 0, the second the A of 2.
        Trial trial = Trial.ofModel("{end: 20}", """
                as: {type: source, entity: A, every: 1, count: 5, to: build}
                bs: {type: source, entity: C, first: 5, every: 1, count: 2, to: build}
                build: {type: assemble, needs: {A: 2, C: 1}, makes: B, attributes: {n: 7}, time: 3, to: out}
                out: {type: sink}
                """);

        assertThat(trial.exits("out")).containsExactly("8", "11");
        assertThat(trial.numbers("out")).containsExactly(7, 7);
        assertThat(trial.figure("out", "time_in_system.min")).isEqualTo(8);
        assertThat(trial.figure("out", "time_in_system.max")).isEqualTo(9);
    }

    @Test
    void aSourcesEntityIsLostAtAFullBlockEvenIfAPlaceFreesAtThatInstant() {
        // 0 starts and 1 waits. At 2 and at 3 the place is taken, since work starts only after events. 4 gets in.
        Trial trial = Trial.ofModel("{end: 20}", """
                in: {type: source, entity: C, every: 1, count: 5, to: work}
                work: {type: station, time: 3, capacity: 1, to: out}
                out: {type: sink}
                """);

        assertThat(trial.times("in", Trace.Event.LOST)).containsExactly("2", "3");
        assertThat(trial.figure("in", "lost")).isEqualTo(2);
        assertThat(trial.exits("out")).containsExactly("3", "6", "9");
    }

    @Test
    void aServerStaysBlockedUntilWorkStartsOnWhatFillsTheNextBlock() {
        // The third entity is done at 3 and blocked until 6; the fourth is done at 7 and blocked until 11.
        Trial trial = Trial.ofModel("{end: 28}", """
                in: {type: source, entity: C, every: 0, count: 4, to: fast}
                fast: {type: station, time: 1, to: slow}
                slow: {type: station, time: 5, capacity: 1, to: out}
                out: {type: sink}
                """);

        assertThat(trial.times("fast", Trace.Event.START)).containsExactly("0", "1", "2", "6");
        assertThat(trial.figure("fast", "blocked")).isEqualTo(0.25);
        assertThat(trial.figure("fast", "utilisation")).isEqualTo(4 / 28.0);
        assertThat(trial.exits("out")).containsExactly("6", "11", "16", "21");
    }

    @Test
    void aFreedPlaceGoesToWhoeverHasBeenBlockedLongest() {
        Trial trial = Trial.ofModel("{end: 50}", """
                late: {type: source, entity: B, attributes: {n: 3}, count: 1, to: d3}
                early: {type: source, entity: B, attributes: {n: 2}, count: 1, to: d2}
                fill: {type: source, entity: B, every: 1, count: 2, to: slow}
                d3: {type: station, time: 3, to: slow}
                d2: {type: delay, time: 2, to: slow}
                slow: {type: station, time: 10, capacity: 1, to: out}
                out: {type: sink}
                """);

        assertThat(trial.numbers("out")).containsExactly(0, 0, 2, 3);
    }

    @Test
    void aServerIsBlockedUntilEveryCopyHasLeftButFreeCopiesGoAtOnce() {
        Trial trial = Trial.ofModel("{end: 50}", """
                in: {type: source, entity: C, every: 0, count: 4, to: split}
                split: {type: station, time: 1, to: {copy: [slow, free]}}
                slow: {type: station, time: 10, capacity: 1, to: out}
                free: {type: sink}
                out: {type: sink}
                """);

        assertThat(trial.exits("free")).containsExactly("1", "2", "3", "12");
    }

    @Test
    void unitsOfAResourceGoInOrderOfAskingWithTiesInFileOrder() {
        // x and y ask at 0, z at 1, and x again only at 4, when its server is free.
        Trial trial = Trial.ofModel("{end: 50}", """
                toZ: {type: source, entity: C, first: 1, count: 1, to: z}
                toY: {type: source, entity: C, count: 1, to: y}
                toX: {type: source, entity: C, every: 0, count: 2, to: x}
                z: {type: station, time: 1, resource: crew, to: out}
                x: {type: station, setup: 1, time: 3, resource: crew, to: out}
                y: {type: station, time: 2, resource: crew, to: out}
                out: {type: sink}
                """);

        assertThat(trial.times("x", Trace.Event.START)).containsExactly("0", "7");
        assertThat(trial.times("y", Trace.Event.START)).containsExactly("4");
        assertThat(trial.times("z", Trace.Event.START)).containsExactly("6");
    }
}
