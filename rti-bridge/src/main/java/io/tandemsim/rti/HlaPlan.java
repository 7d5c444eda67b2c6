package io.tandemsim.rti;

import io.tandemsim.rti.internal.time.FlowLimits;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * The settings of a federation on an IEEE 1516e RTI, which every Tandem federate in it must share.
 *
 * @param fom the text of the federation object model (FOM)
 * @param federates the federates that the federation cannot run without
 * @param external those federates that may be other software than Tandem, and so need send no heartbeats
 * @param resolution the length of a tick on the RTI's time axis
 * @param end the last tick that any federate requests
 * @param pace how to ask the RTI for time
 * @param patience how long to wait for the other federates to join, and for a grant that only an external federate
 *     holds up
 * @param timeout how long a Tandem federate may be silent before it counts as lost
 */
public record HlaPlan(
        String federation,
        String fom,
        List<String> federates,
        Set<String> external,
        BigDecimal resolution,
        long end,
        Pace pace,
        Duration patience,
        Duration timeout) {
    /**
     * The most ticks that the doubles of {@code HLAfloat64Time} can tell apart with room to spare. Up to here a double
     * is accurate to a 32nd of a tick, so the sum of three rounding errors is still under a quarter of a tick.
     */
    public static final long MOST_TICKS = 1L << 47;

    /**
     * The time advance strategy: next event request (NER), or time advance request (TAR) in steps. Under TAR a federate
     * declares to the RTI the part of its lookahead that its step does not use.
     */
    public enum Pace {
        NER,
        /** TAR by half the lookahead, which lets federates with different lookaheads work at once. */
        HALF_STEPS,
        /**
         * TAR by the whole lookahead. That takes half as many steps, but only federates that are in step work at once.
         */
        WHOLE_STEPS
    }

    public HlaPlan {
        federates = List.copyOf(federates);
        external = Set.copyOf(external);
        if (end < 1 || end > MOST_TICKS) {
            throw new IllegalArgumentException("the end time must be from 1 to " + MOST_TICKS + " ticks, not " + end);
        }
    }

    /**
     * How many ticks a federate with this lookahead asks the RTI for at a time, when it has no reason to ask for more.
     */
    public long step(long lookahead) {
        long usable = FlowLimits.usableLookahead(lookahead, end);
        return switch (pace) {
            case NER -> 1;
            case HALF_STEPS -> (usable + 1) / 2;
            case WHOLE_STEPS -> usable;
        };
    }
}
