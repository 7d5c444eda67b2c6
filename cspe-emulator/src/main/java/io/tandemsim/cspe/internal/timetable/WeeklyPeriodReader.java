package io.tandemsim.cspe.internal.timetable;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads periods such as {@code Mon-Fri 08:00-16:00}, in a cycle of one week. Time 0 is {@code time.start}, or else
 * midnight at the start of a Monday.
 */
final class WeeklyPeriodReader implements PeriodReader {
    private static final long DAY = 86_400;
    private static final long WEEK = 7 * DAY;
    private static final String CLOCK = "(?:[01]?\\d|2[0-3]):[0-5]\\d";
    private static final Pattern PERIOD =
            Pattern.compile("(?<days>[a-z][-a-z, ]*?)? ?(?:(?<from>" + CLOCK + ")-(?<until>" + CLOCK + "|24:00))?");

    private final Timeline time;
    private final BigDecimal secondsInTick;
    private final long cycle;

    /** The seconds from the start of Monday to time 0. */
    private final long zero;

    WeeklyPeriodReader(Node firstKey, Scenario scenario) {
        match(firstKey);
        this.time = scenario.time();
        this.secondsInTick = Durations.secondsInUnit(firstKey, time).multiply(time.resolution());
        BigDecimal[] ticks = BigDecimal.valueOf(WEEK).divideAndRemainder(secondsInTick);
        if (ticks[1].signum() != 0 || ticks[0].compareTo(BigDecimal.valueOf(Timeline.MOST_TICKS)) > 0) {
            throw firstKey.error("a timetable of days and times needs a week to be a whole number of ticks, at most"
                    + " 10^18. Change time.resolution, which is " + time.format(1));
        }
        this.cycle = ticks[0].longValueExact();
        this.zero = scenario.startsAt().map(WeeklyPeriodReader::secondOfWeek).orElse(0L);
    }

    @Override
    public long cycle() {
        return cycle;
    }

    /** A period that ends at or before the time at which it starts runs into the next day. */
    @Override
    public List<Period> read(Node key) {
        Matcher period = match(key);
        long from = seconds(period.group("from"));
        long length = Math.floorMod(seconds(period.group("until")) - from - 1, DAY) + 1;
        List<Long> starts = days(key, period.group("days")).stream()
                .map(day -> WEEK - zero + (day.getValue() - 1) * DAY + from)
                .toList();
        if (starts.stream().anyMatch(start -> isMoved(start) || isMoved(start + length))) {
            key.warn("the period '" + key.name() + "' is rounded to the resolution of " + time.format(1));
        }
        List<Period> periods = starts.stream()
                .map(start -> new Period(ticks(start), ticks(start + length) - ticks(start)))
                .toList();
        if (periods.stream().anyMatch(each -> each.length() == 0)) {
            throw key.error("the period '" + key.name() + "' is shorter than the resolution of " + time.format(1));
        }
        return periods;
    }

    private long ticks(long seconds) {
        return BigDecimal.valueOf(seconds)
                .divide(secondsInTick, 0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    /** Whether rounding to a tick moves a time by a second or more. */
    private boolean isMoved(long seconds) {
        return Math.abs((double) ticks(seconds) * secondsInTick.doubleValue() - (double) seconds) >= 1;
    }

    private static Matcher match(Node key) {
        Matcher period = PERIOD.matcher(PeriodReader.plain(key));
        if (!period.matches()) {
            throw notAPeriod(key);
        }
        return period;
    }

    private static Set<DayOfWeek> days(Node key, @Nullable String written) {
        if (written == null) {
            return EnumSet.allOf(DayOfWeek.class);
        }
        Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
        for (String range : written.replaceFirst("[ ,]+$", "").split("[ ,]+", -1)) {
            String[] ends = range.split("-", 2);
            DayOfWeek last = day(key, ends[ends.length - 1]);
            for (DayOfWeek day = day(key, ends[0]); day != last; day = day.plus(1)) {
                days.add(day);
            }
            days.add(last);
        }
        return days;
    }

    private static DayOfWeek day(Node key, String word) {
        return Stream.of(DayOfWeek.values())
                .filter(day -> word.length() >= 3 && day.name().startsWith(word.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> notAPeriod(key));
    }

    private static ScenarioException notAPeriod(Node key) {
        return key.error("'" + key.name() + "' is not a period such as 08:00-16:00, Sat or Mon-Fri 22:00-06:00."
                + " For periods that count from time 0, such as 0-480, give the length of the cycle as 'repeat'");
    }

    private static long seconds(@Nullable String clock) {
        if (clock == null) {
            return 0;
        }
        int colon = clock.indexOf(':');
        return 3600 * Long.parseLong(clock.substring(0, colon)) + 60 * Long.parseLong(clock.substring(colon + 1));
    }

    private static long secondOfWeek(LocalDateTime start) {
        return (start.getDayOfWeek().getValue() - 1) * DAY + start.toLocalTime().toSecondOfDay();
    }
}
