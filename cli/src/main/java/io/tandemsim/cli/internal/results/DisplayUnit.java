package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.ets.Timeline;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A unit of time in which a person would give a rate or a duration.
 *
 * @param per as in "36 a day"
 * @param plural as in "90 minutes"
 * @param length in the scenario's units
 */
record DisplayUnit(String per, String plural, double length) {
    private static final List<String> CALENDAR = List.of("second", "minute", "hour", "day", "week");

    /** A rate reads well from this number up: 8 an hour, but 36 a day and not 1.5 an hour. */
    private static final double LEAST_RATE = 5;

    /** A duration stays in the smaller unit below this number: 90 minutes, but 2.5 hours. */
    private static final double LEAST_DURATION = 2;

    /** The scenario's own unit. */
    static DisplayUnit of(Timeline time) {
        return choices(time).get(0);
    }

    /**
     * The shortest unit in which a rate is not a small fraction. It is never longer than the run, because a shift says
     * nothing of a whole day.
     */
    static DisplayUnit forRate(double perUnit, Timeline time) {
        double span = time.units((double) (time.end() - time.warmup()));
        DisplayUnit chosen = of(time);
        for (DisplayUnit longer : choices(time)) {
            if (perUnit > 0 && perUnit * chosen.length < LEAST_RATE && longer.length <= span) {
                chosen = longer;
            }
        }
        return chosen;
    }

    static DisplayUnit forDuration(double units, Timeline time) {
        return choices(time).stream()
                .filter(unit -> time.secondsInUnit().isPresent() && units >= LEAST_DURATION * unit.length)
                .reduce((shorter, longer) -> longer)
                .orElse(of(time));
    }

    /** The scenario's unit and those above it: the calendar's if it is one of them, and otherwise powers of ten. */
    private static List<DisplayUnit> choices(Timeline time) {
        if (time.secondsInUnit().isEmpty()) {
            String name = time.unit().isEmpty() ? "time unit" : time.unit();
            String plural = name.matches("[a-z ]*[a-rt-z]") ? name + "s" : name;
            return Stream.concat(
                            Stream.of(new DisplayUnit("per " + name, plural, 1)),
                            LongStream.iterate(10, length -> 10 * length)
                                    .limit(17)
                                    .mapToObj(length -> new DisplayUnit(
                                            "per " + Formats.number(length) + " " + plural, plural, (double) length)))
                    .toList();
        }
        double seconds = (double) time.secondsInUnit().getAsLong();
        return CALENDAR.stream()
                .map(name -> new DisplayUnit(
                        (name.equals("hour") ? "an " : "a ") + name,
                        name + "s",
                        Timeline.secondsIn(name).orElseThrow() / seconds))
                .filter(unit -> unit.length >= 1)
                .toList();
    }
}
