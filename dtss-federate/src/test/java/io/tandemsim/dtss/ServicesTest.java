package io.tandemsim.dtss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServicesTest {
    /** A ridge 10 high along x = 100. */
    private static final HeightGrid RIDGE =
            new HeightGrid(100, new double[][] {{0, 10, 0}, {0, 10, 0}}, Double.POSITIVE_INFINITY);

    @ParameterizedTest
    @CsvSource({"10.1, 10.1, true", "9.9, 9.9, false", "0.1, 20.1, true", "0.1, 19.7, false"})
    void aLineMustClearTheRidge(double fromHeight, double toHeight, boolean visible) {
        assertThat(RIDGE.isVisible(new HeightGrid.Point(0, 50, fromHeight), new HeightGrid.Point(200, 70, toHeight)))
                .isEqualTo(visible);
        assertThat(RIDGE.height(125, 30)).isEqualTo(7.5);
    }

    /** The horizon is at the square root of 2Rh: 20 km from 25 m, and 8 km from 4 m. */
    @ParameterizedTest
    @CsvSource({"27900, true", "28100, false"})
    void aCurvedSeaHidesWhatIsBeyondBothHorizons(double distance, boolean visible) {
        HeightGrid sea = new HeightGrid(1, new double[2][2], 8_000_000);

        assertThat(sea.isVisible(new HeightGrid.Point(0, 5, 25), new HeightGrid.Point(distance, 5, 4)))
                .isEqualTo(visible);
    }

    @Test
    void eachClientGetsItsOwnAnswersTwoFramesOn() throws InterruptedException {
        IntFunction<World.Actor> asker = height -> new World.Actor("at " + height, context -> {
            LineOfSight.Client sight = new LineOfSight.Client(context);
            return frame -> {
                sight.answers()
                        .forEach(answer -> context.log(
                                frame + " " + context.name() + " " + answer.subject() + " " + answer.visible()));
                sight.ask("q" + frame, new HeightGrid.Point(0, 0, height), new HeightGrid.Point(200, 0, height));
            };
        });

        assertThat(Worlds.log(
                        3,
                        asker.apply(5),
                        new World.Actor("terrain", context -> new LineOfSight(context, RIDGE)),
                        asker.apply(15)))
                .containsExactly("2 at 5 q0 false", "2 at 15 q0 true");
    }

    @Test
    void theLoggerMissesNothingEvenBetweenItsIncrementsOrInTheLastFrame() throws InterruptedException {
        World.Actor logger = new World.Actor(
                "log",
                context -> new Logger(
                        context, List.of("c"), List.of(Analyser.transcript(context), Analyser.counts(context))));

        assertThat(Worlds.log(3, Worlds.ticker("a"), logger.every(2)))
                .containsExactly("c a: 0", "c a: 1", "c a: 2", "issues of c a: 3");
    }
}
