package io.tandemsim.csp.internal.adapter.simul8;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FloatClockTest {
    private static final Node BLAME = Node.parse("s.yaml", "x");

    /** From 65,536 to 131,072 floats are 2^-7 apart, and below that half as far. */
    @Test
    void anEndThatTheClockCannotResolveIsRefusedWithAResolutionThatWouldDo() {
        assertThatThrownBy(() -> clock("0.000001", 100_000, null))
                .hasMessageContainingAll("32-bit float", "time.resolution to 0.0078125 or more");
        assertThatThrownBy(() -> clock("0.00390625", 65_536, null)).isInstanceOf(ScenarioException.class);
        assertThat(clock("0.00390625", 65_535, null).time(256)).isEqualTo(1);
    }

    @Test
    void unitsAreConverted() {
        assertThat(clock("0.5", 100, "Hours").time(60)).isEqualTo(0.5f);
        assertThat(clock("0.5", 100, "second").tick(90)).isEqualTo(3);
        assertThat(clock("0.5", 100, "4").time(16)).isEqualTo(2);
    }

    @Test
    void aTimeBelongsToTheFirstSliceThatIncludesIt() {
        FloatClock clock = clock("0.1", 100_000, null);

        for (long tick = 0; tick < 1_000_000; tick += 997) {
            assertThat(clock.tick(clock.time(tick))).isEqualTo(tick);
            assertThat(clock.tick(Math.nextUp(clock.time(tick)))).isEqualTo(tick + 1);
        }
    }

    private static FloatClock clock(String resolution, int end, String unit) {
        BigDecimal tick = new BigDecimal(resolution);
        Timeline time = new Timeline(
                "minute", tick, 0, BigDecimal.valueOf(end).divide(tick).longValueExact());
        return FloatClock.read(Optional.ofNullable(unit).map(text -> Node.parse("s.yaml", text)), time, BLAME);
    }
}
