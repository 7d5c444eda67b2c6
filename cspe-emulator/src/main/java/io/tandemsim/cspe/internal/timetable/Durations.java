package io.tandemsim.cspe.internal.timetable;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.text.DurationText;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.math.BigDecimal;
import java.util.Optional;

/** Reads durations that are not rounded to ticks. */
final class Durations {
    private Durations() {}

    /** A number of time units, or a duration with a unit of its own, in time units. */
    static double units(Node node, Timeline time) {
        Optional<BigDecimal> seconds = node.isScalar() ? DurationText.seconds(node.text()) : Optional.empty();
        return seconds.map(length ->
                        length.doubleValue() / secondsInUnit(node, time).doubleValue())
                .orElseGet(() -> node.number().doubleValue());
    }

    /** The length of the time unit, which {@code user} needs to be known. */
    static BigDecimal secondsInUnit(Node user, Timeline time) {
        return TimeUnits.seconds(time.unit())
                .orElseThrow(() ->
                        user.error("to read '" + user.name() + "', time.unit must be second, minute, hour, day or week"
                                + (time.unit().isEmpty() ? "" : ", but is '" + time.unit() + "'")));
    }
}
