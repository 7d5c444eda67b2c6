package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Converts between the federation's ticks and the model's. The model keeps its own {@code TickLength}, so that its durations round as
 * they do in JaamSim alone. A time that falls between two ticks of the other side counts as the later one.
 */
final class TickScale {
    private final BigDecimal modelTickSeconds;
    private final double secondsPerModelTick;
    private final long origin;
    private final long end;

    /** This many of the model's ticks are as long as {@link #federationTicks} of the federation's. */
    private final long modelTicks;

    private final long federationTicks;

    /** {@code origin} is the model's tick at the federation's time 0. */
    TickScale(Timeline time, double tickLength, long origin) {
        this.modelTickSeconds = BigDecimal.valueOf(tickLength);
        this.secondsPerModelTick = tickLength;
        this.origin = origin;
        this.end = time.end();
        BigDecimal seconds = time.resolution()
                .multiply(BigDecimal.valueOf(time.secondsInUnit().orElseThrow()));
        int digits = Math.max(seconds.scale(), modelTickSeconds.scale());
        BigInteger longer = seconds.movePointRight(digits).toBigIntegerExact();
        BigInteger shorter = modelTickSeconds.movePointRight(digits).toBigIntegerExact();
        BigInteger common = longer.gcd(shorter);
        BigInteger largestProduct =
                longer.multiply(BigInteger.valueOf(end + 1)).add(shorter).divide(common);
        if (largestProduct.add(BigInteger.valueOf(origin)).bitLength() > Long.SIZE - 2) {
            throw new FederationException("the run is too long for the model's TickLength of "
                    + modelTickSeconds.stripTrailingZeros().toPlainString()
                    + " s. Give it a longer one, such as 'inputs: {Simulation: {TickLength: 1 ms}}'");
        }
        this.modelTicks = longer.divide(common).longValueExact();
        this.federationTicks = shorter.divide(common).longValueExact();
    }

    /** The model's last tick that is not after a tick of the federation's, nor after the end. */
    long through(long tick) {
        return origin + Math.min(tick, end) * modelTicks / federationTicks;
    }

    /** The model's first tick that is not before a tick of the federation's. */
    long from(long tick) {
        return origin - Math.floorDiv(-Math.min(tick, end + 1) * modelTicks, federationTicks);
    }

    /** The federation's tick for one of the model's. For any that is after the end, it is the tick after the end. */
    long toFederation(long modelTick) {
        if (modelTick > through(end)) {
            return end + 1;
        }
        return Math.max(0, -Math.floorDiv((origin - modelTick) * federationTicks, modelTicks));
    }

    /** The seconds that JaamSim's clock shows at one of its ticks. */
    double seconds(long modelTick) {
        return modelTick * secondsPerModelTick;
    }

    long modelTicksIn(double seconds) {
        return Math.round(seconds / secondsPerModelTick);
    }

    /** A number of the model's ticks as a JaamSim input. */
    String duration(long ticks) {
        return modelTickSeconds.multiply(BigDecimal.valueOf(ticks)).toPlainString() + " s";
    }
}
