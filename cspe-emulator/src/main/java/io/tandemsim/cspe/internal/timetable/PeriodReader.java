package io.tandemsim.cspe.internal.timetable;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import java.util.List;
import java.util.Locale;

/** Reads the keys of one timetable as periods of its cycle. One thread at a time may use it. */
interface PeriodReader {
    /** Some ticks, at most a cycle of them. The period may start in any cycle from time 0 on, and run into the next. */
    record Period(long start, long length) {}

    /** The length of the cycle in ticks. */
    long cycle();

    List<Period> read(Node key);

    /** A key in lower case, with a bare hyphen for each dash or "to". */
    static String plain(Node key) {
        return key.name().toLowerCase(Locale.ROOT).replaceAll("\\h+", " ").replaceAll(" ?\\p{Pd} ?| to ", "-");
    }

    /** Reads periods such as {@code 0-480}, in a cycle that starts at time 0. */
    final class FromTimeZero implements PeriodReader {
        private final Timeline time;
        private final long cycle;

        FromTimeZero(Node repeat, Timeline time) {
            this.time = time;
            this.cycle = time.ticks(repeat);
            if (cycle == 0) {
                throw repeat.expected("more than 0");
            }
        }

        @Override
        public long cycle() {
            return cycle;
        }

        @Override
        public List<Period> read(Node key) {
            String[] ends = plain(key).split("-", -1);
            if (ends.length != 2
                    || !Character.isDigit(key.name().charAt(0))
                    || key.name().contains(":")) {
                throw key.error("with 'repeat', a period is two times since the start of the cycle, such as 0-480 or"
                        + " 0 h-8 h, but this is '" + key.name() + "'. For days and times of day, leave out 'repeat'");
            }
            long from = ticks(key, ends[0]);
            long until = ticks(key, ends[1]);
            if (from >= until || until > cycle) {
                throw key.error("the period '" + key.name()
                        + "' must end after it starts, and no later than 'repeat', which is " + time.format(cycle));
            }
            return List.of(new Period(from, until - from));
        }

        private long ticks(Node key, String end) {
            try {
                return time.ticks(Node.option("in the period '" + key.name() + "'", end, key::warn));
            } catch (ScenarioException e) {
                throw new ScenarioException(key.place(), String.valueOf(e.getMessage()), e);
            }
        }
    }
}
