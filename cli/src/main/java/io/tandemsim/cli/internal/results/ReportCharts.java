package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.HtmlPage.Chart;
import io.tandemsim.cli.internal.text.HtmlPage.ChartStyle;
import io.tandemsim.cli.internal.text.HtmlPage.TimeAxis;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Timeline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the report's charts. Their number and size are capped, whatever the models give. */
final class ReportCharts {
    private static final int MOST_LINES = 8;
    private static final int MOST_HISTOGRAMS = 6;
    private static final int MOST_OWN = 24;
    private static final int MOST_POINTS = 200;

    /** One series of one block. */
    private record Line(BlockStudy block, String name, Results.Series series) {
        double total() {
            return series.step()
                    * series.values().stream()
                            .filter(Double::isFinite)
                            .mapToDouble(Math::abs)
                            .sum();
        }
    }

    private final Timeline time;
    private final TimeAxis axis;
    private final String unit;
    private final List<Chart> charts = new ArrayList<>();
    private int omitted;

    ReportCharts(Report report) {
        this.time = report.scenario().time();
        this.unit = time.unit().isEmpty() ? "time" : time.unit();
        this.axis = new TimeAxis(
                time.units((double) time.warmup()),
                time.units((double) time.end()),
                report.scenario()
                        .startsAt()
                        .filter(start -> time.secondsInUnit().isPresent()),
                time.secondsInUnit().orElse(0));
        List<Line> rates = new ArrayList<>();
        List<Line> queues = new ArrayList<>();
        List<Line> histograms = new ArrayList<>();
        List<Line> own = new ArrayList<>();
        Stream.concat(report.study().blocks().stream(), report.study().resources().stream())
                .forEach(block -> block.series().forEach((name, series) -> {
                    List<Line> group = switch (name) {
                        case Results.Series.THROUGHPUT -> block.isSink() ? rates : own;
                        case Results.Series.QUEUE -> queues;
                        case Results.Series.TIME_IN_SYSTEM -> histograms;
                        default -> own;
                    };
                    group.add(new Line(block, name, series));
                }));
        DisplayUnit rate = Headline.rateUnit(report);
        addTogether("Throughput", "exits " + rate.per(), rate.length(), rates);
        addTogether("Queue length", "waiting", 1, queues);
        first(largestFirst(histograms), MOST_HISTOGRAMS).forEach(this::addHistogram);
        first(own, MOST_OWN)
                .forEach(line -> charts.add(overTime(line.block.fullName() + ": " + line.name, "", 1, List.of(line))));
    }

    List<Chart> charts() {
        return charts;
    }

    /** How many series have something to show, and no room. */
    int omitted() {
        return omitted;
    }

    private List<Line> first(List<Line> lines, int most) {
        omitted += Math.max(0, lines.size() - most);
        return lines.subList(0, Math.min(most, lines.size()));
    }

    private static List<Line> largestFirst(List<Line> lines) {
        return lines.stream()
                .map(line -> Map.entry(line, line.total()))
                .filter(each -> each.getValue() > 0)
                .sorted(Comparator.comparingDouble(each -> -each.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void addTogether(String title, String measure, double scale, List<Line> lines) {
        List<Line> all = largestFirst(lines);
        if (!all.isEmpty()) {
            String which =
                    all.size() > MOST_LINES ? ", the " + MOST_LINES + " largest of " + Formats.number(all.size()) : "";
            charts.add(overTime(title + which, measure, scale, first(all, MOST_LINES)));
        }
    }

    /** The lines of a chart share their spans, so each is resampled to the finest step that is not too fine. */
    private Chart overTime(String title, String measure, double scale, List<Line> lines) {
        double longest = lines.stream()
                .mapToDouble(line -> line.series.step() * line.series.values().size())
                .max()
                .orElseThrow();
        double step = Math.max(
                longest / MOST_POINTS,
                lines.stream().mapToDouble(line -> line.series.step()).min().orElseThrow());
        int points = (int) Math.ceil(longest / step - 1e-9);
        Map<String, List<Double>> series = new LinkedHashMap<>();
        for (Line line : lines) {
            List<Double> values = SeriesMean.resampled(line.series, step).values();
            series.put(
                    line.block.fullName(),
                    IntStream.range(0, points)
                            .mapToObj(i -> i < values.size() ? scale * values.get(i) : Double.NaN)
                            .toList());
        }
        return new Chart(title, unit, measure, ChartStyle.LINES, middles(step, points), series, Optional.of(axis));
    }

    private void addHistogram(Line line) {
        List<Double> all = line.series.values();
        int used = IntStream.range(0, all.size())
                        .filter(bin -> all.get(bin) > 0)
                        .max()
                        .orElse(0)
                + 1;
        int merged = (used + MOST_POINTS - 1) / MOST_POINTS;
        List<Double> bins = IntStream.range(0, (used + merged - 1) / merged)
                .mapToObj(bin -> all.subList(bin * merged, Math.min(used, (bin + 1) * merged)).stream()
                        .mapToDouble(count -> count)
                        .sum())
                .toList();
        charts.add(new Chart(
                "Time in system at " + line.block.fullName(),
                DisplayUnit.of(time).plural(),
                "entities",
                ChartStyle.BARS,
                middles(merged * line.series.step(), bins.size()),
                Map.of("entities", bins)));
    }

    private static List<Double> middles(double step, int count) {
        return IntStream.range(0, count).mapToObj(i -> (i + 0.5) * step).toList();
    }
}
