package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.ets.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The few figures that sum a run up: the throughput and time in the system over every sink, and the bottleneck. */
final class Headline {
    private static final int MOST_SINKS = 6;

    /**
     * One figure of the headline.
     *
     * @param note a sentence or two that say what the value covers
     * @param parts the value at each sink, if there are several
     */
    record Tile(String label, String value, String note, List<String> parts) {
        /** The tile as one line for the terminal, whose table has the parts. */
        String line() {
            return label + ": " + value + ". " + note;
        }
    }

    private final Report report;
    private final Timeline time;
    private final List<BlockStudy> sinks;

    private Headline(Report report) {
        this.report = report;
        this.time = report.scenario().time();
        this.sinks = sinks(report.study());
    }

    static List<Tile> of(Report report) {
        Headline headline = new Headline(report);
        List<Tile> tiles = new ArrayList<>();
        if (!headline.sinks.isEmpty()) {
            tiles.add(headline.throughput());
            tiles.addAll(headline.timeInSystem());
        }
        tiles.addAll(BottleneckText.of(report));
        return tiles;
    }

    /** The unit for every rate of exits in a report. */
    static DisplayUnit rateUnit(Report report) {
        Timeline time = report.scenario().time();
        double exits = sinks(report.study()).stream()
                .mapToDouble(sink -> sink.mean("count"))
                .sum();
        return DisplayUnit.forRate(exits / span(time), time);
    }

    private static List<BlockStudy> sinks(Study study) {
        return study.blocks().stream()
                .filter(block -> block.isSink() && block.figure("count").isPresent())
                .sorted(Comparator.comparingDouble(sink -> -sink.mean("count")))
                .toList();
    }

    private static double span(Timeline time) {
        return time.units((double) (time.end() - time.warmup()));
    }

    private Tile throughput() {
        Sample exits = eachReplication(i -> sum(sinks, sink -> value(sink, "count", i)));
        DisplayUnit unit = rateUnit(report);
        DoubleFunction<String> rate = count -> Formats.significant(count / span(time) * unit.length());
        String where = sinks.size() == 1 ? "at " + sinks.get(0).fullName() : "over " + all(sinks);
        String note = note(
                unit,
                Formats.significant(exits.mean() / span(time)) + " "
                        + DisplayUnit.of(time).per(),
                where);
        return new Tile(
                "Throughput",
                text(exits, unit.length() / span(time)) + " " + unit.per(),
                note,
                parts(sinks, sink -> rate.apply(sink.mean("count"))));
    }

    /** The mean over all the entities that left, so that each sink weighs as much as its count. */
    private List<Tile> timeInSystem() {
        String figure = "time_in_system.mean";
        List<BlockStudy> timed = sinks.stream()
                .filter(sink -> sink.figure(figure)
                        .filter(mean -> mean.observations() > 0)
                        .isPresent())
                .toList();
        Sample mean = eachReplication(i -> sum(timed, sink -> value(sink, "count", i) * value(sink, figure, i))
                / sum(timed, sink -> Double.isFinite(value(sink, figure, i)) ? value(sink, "count", i) : 0));
        if (mean.observations() == 0) {
            return List.of();
        }
        DisplayUnit unit = DisplayUnit.forDuration(mean.mean(), time);
        String where = timed.size() == 1 ? "at " + timed.get(0).fullName() : "over " + all(timed);
        String note = note(
                unit,
                Formats.significant(mean.mean()) + " " + DisplayUnit.of(time).plural(),
                "the mean " + where);
        return List.of(new Tile(
                "Time in system",
                text(mean, 1 / unit.length()) + " " + unit.plural(),
                note,
                parts(timed, sink -> Formats.significant(sink.mean(figure) / unit.length()))));
    }

    /** If a figure is not in the scenario's unit, its note gives it in that unit too. */
    private static String note(DisplayUnit unit, String inOwnUnit, String what) {
        return unit.length() == 1
                ? Character.toUpperCase(what.charAt(0)) + what.substring(1) + "."
                : "That is " + inOwnUnit + ", " + what + ".";
    }

    /** A partner sees only its own sinks, so "all" would claim too much. */
    private String all(List<BlockStudy> some) {
        boolean whole = some.size() == sinks.size()
                && report.study().federates().size()
                        == report.scenario().federates().size();
        return (whole && some.size() > 2 ? "all " : "") + Formats.count(some.size(), "sink");
    }

    private static List<String> parts(List<BlockStudy> sinks, Function<BlockStudy, String> value) {
        List<String> parts = sinks.stream()
                .limit(sinks.size() == 1 ? 0 : MOST_SINKS)
                .map(sink -> sink.fullName() + ": " + value.apply(sink))
                .collect(Collectors.toCollection(ArrayList::new));
        if (sinks.size() > MOST_SINKS) {
            parts.add("and " + Formats.number(sinks.size() - MOST_SINKS) + " more");
        }
        return parts;
    }

    /** The half-width has as many decimals as the estimate, unless that would hide it. */
    private static String text(Sample sample, double scale) {
        String estimate = Formats.significant(sample.mean() * scale);
        double half = sample.halfWidth() * scale;
        if (!(half > 0)) {
            return estimate;
        }
        int decimals = estimate.contains(".") ? estimate.length() - estimate.indexOf('.') - 1 : 0;
        int shown = Math.max(decimals, Math.min(decimals + 3, (int) -Math.floor(Math.log10(half))));
        return Formats.fixed(sample.mean() * scale, shown) + " \u00b1 " + Formats.fixed(half, shown);
    }

    private Sample eachReplication(IntToDoubleFunction value) {
        return new Sample(IntStream.range(0, report.study().size())
                .<Number>mapToObj(value::applyAsDouble)
                .toList());
    }

    private static double sum(List<BlockStudy> sinks, ToDoubleFunction<BlockStudy> value) {
        return sinks.stream().mapToDouble(value).filter(Double::isFinite).sum();
    }

    private static double value(BlockStudy sink, String figure, int replication) {
        return sink.figure(figure).orElseThrow().values().get(replication).doubleValue();
    }
}
