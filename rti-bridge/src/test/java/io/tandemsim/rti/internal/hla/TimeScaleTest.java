package io.tandemsim.rti.internal.hla;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.HlaPlan;
import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class TimeScaleTest {
    private static final List<String> RESOLUTIONS =
            List.of("0.000001", "0.1", "1", "0.3", "7", "1e-18", "1e18", "0.016666667");

    @Test
    void timestampsAreTheDecimalsThatPartnersWouldWrite() {
        TimeScale scale = new TimeScale(new BigDecimal("0.1"));

        assertThat(scale.timestamp(3)).isEqualTo(0.3);
        assertThat(scale.tick(0.1 + 0.1 + 0.1)).isEqualTo(3);
        assertThat(scale.tick(0.35)).isEqualTo(3);
        assertThat(scale.tick(Math.nextUp(0.35))).isEqualTo(4);
    }

    /** The sums are those that an RTI makes, in doubles. */
    @Property(tries = 5000, seed = "4")
    void roundingBreaksNeitherOrderNorLookahead(
            @ForAll @IntRange(max = 7) int resolution,
            @ForAll @LongRange(max = HlaPlan.MOST_TICKS) long fromEnd,
            @ForAll @LongRange(min = 1, max = HlaPlan.MOST_TICKS) long lookahead) {
        TimeScale scale = new TimeScale(new BigDecimal(RESOLUTIONS.get(resolution)));
        long tick = Math.max(0, HlaPlan.MOST_TICKS - lookahead - fromEnd);
        double promise = scale.through(tick) + scale.lookahead(lookahead);

        assertThat(scale.tick(scale.timestamp(tick))).isEqualTo(tick);
        assertThat(scale.tick(scale.through(tick))).isEqualTo(tick);
        assertThat(scale.tick(Math.nextUp(scale.through(tick)))).isEqualTo(tick + 1);
        assertThat(scale.timestamp(tick + lookahead)).isGreaterThan(promise);
        assertThat(scale.through(tick + lookahead - 1)).isLessThan(promise);
    }
}
