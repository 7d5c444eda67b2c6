package io.tandemsim.cspe.internal.timetable;

import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Reads a timetable: a map from periods of time to values, which are 0 at all other times. */
public final class TimetableReader {
    /** With more arrivals than this in a tick, the rate or the resolution is almost certainly a mistake. */
    private static final int MOST_PER_TICK = 1000;

    /** The value that holds from one tick of the cycle until another, and the key that gave it. */
    private record Entry(long from, long until, double value, Node key) {}

    private TimetableReader() {}

    /** Reads the number of servers on duty. */
    public static Timetable servers(Node node, Scenario scenario) {
        Fields fields = node.fields("'servers'", List.of("timetable", "repeat"));
        Timetable timetable = read(fields, scenario, count -> (double) count.integer(0, Integer.MAX_VALUE));
        if (timetable.highest() == 0) {
            throw node.error("this timetable never has a server on duty");
        }
        return timetable;
    }

    /** Reads a rate, and converts it to arrivals per tick. */
    public static Timetable rate(Node node, Scenario scenario) {
        if (node.isScalar() || node.isList()) {
            throw node.expected("a timetable, such as {per: hour, timetable: {08:00-17:00: 6}}"
                    + " (for a steady rate, use 'every' with an exponential distribution)");
        }
        Fields fields = node.fields("'rate'", List.of("timetable", "repeat", "per"));
        double ticks =
                per(fields.required("per"), scenario.time()) / scenario.time().units(1);
        return read(fields, scenario, rate -> {
            double perTick = rate.number().doubleValue() / ticks;
            if (perTick < 0 || perTick > MOST_PER_TICK) {
                throw rate.expected(
                        perTick < 0 ? "0 or more" : "at most " + MOST_PER_TICK + " in each tick of time.resolution");
            }
            return perTick;
        });
    }

    /** The time, in units, in which a rate counts its arrivals. It is the name of a unit, or a duration. */
    private static double per(Node node, Timeline time) {
        String name = node.name();
        if (name.equalsIgnoreCase(time.unit())) {
            return 1;
        }
        double units = TimeUnits.seconds(name)
                .map(seconds -> seconds.doubleValue()
                        / Durations.secondsInUnit(node, time).doubleValue())
                .orElseGet(() -> Character.isLetter(name.charAt(0)) ? 0 : Durations.units(node, time));
        if (!(units > 0 && Double.isFinite(units))) {
            throw node.expected("a unit such as hour, or a duration above 0");
        }
        return units;
    }

    private static Timetable read(Fields fields, Scenario scenario, ToDoubleFunction<Node> values) {
        Node table = fields.required("timetable");
        if (table.isScalar() || table.isList() || table.entries().isEmpty()) {
            throw table.expected("a map of periods to numbers, such as {Mon-Fri 08:00-16:00: 2}");
        }
        PeriodReader periods = fields.optional("repeat")
                .<PeriodReader>map(repeat -> new PeriodReader.FromTimeZero(repeat, scenario.time()))
                .orElseGet(() -> new WeeklyPeriodReader(table.entries().get(0).key(), scenario));
        long cycle = periods.cycle();
        List<Entry> entries = new ArrayList<>();
        for (Node.Entry row : table.entries()) {
            if (!row.value().isScalar()) {
                throw row.key()
                        .error(
                                "the period '" + row.key().name()
                                        + "' needs a number. A comma between braces ends a period, so join days with spaces, as in Mon Wed");
            }
            double value = values.applyAsDouble(row.value());
            for (PeriodReader.Period period : periods.read(row.key())) {
                long from = period.start() % cycle;
                long until = from + period.length();
                entries.add(new Entry(from, Math.min(until, cycle), value, row.key()));
                if (until > cycle) {
                    entries.add(new Entry(0, until - cycle, value, row.key()));
                }
            }
        }
        entries.sort(Comparator.comparingLong(Entry::from));
        return withGapsFilled(entries, cycle);
    }

    private static Timetable withGapsFilled(List<Entry> entries, long cycle) {
        List<Timetable.Slot> slots = new ArrayList<>();
        long filled = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.from() < filled) {
                throw entry.key()
                        .error("'" + entry.key().name() + "' overlaps '"
                                + entries.get(i - 1).key().name()
                                + "'. Split the periods so that each time has one number, the total for that time");
            }
            if (entry.from() > filled) {
                slots.add(new Timetable.Slot(entry.from() - filled, 0));
            }
            slots.add(new Timetable.Slot(entry.until() - entry.from(), entry.value()));
            filled = entry.until();
        }
        if (filled < cycle) {
            slots.add(new Timetable.Slot(cycle - filled, 0));
        }
        return new Timetable(List.copyOf(slots));
    }
}
