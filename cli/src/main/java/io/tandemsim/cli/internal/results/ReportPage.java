package io.tandemsim.cli.internal.results;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.HtmlPage;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Timeline;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes {@code report.html}. The page's size does not depend on the run's length, and is capped for large models. */
public final class ReportPage {
    private static final int MOST_ROWS = 300;
    private static final int MOST_LINES = 8;
    private static final int MOST_HISTOGRAMS = 6;

    private final Report report;
    private final Study study;
    private final String unit;

    private ReportPage(Report report) {
        this.report = report;
        this.study = report.study();
        this.unit = report.scenario().time().unit().isEmpty()
                ? "time unit"
                : report.scenario().time().unit();
    }

    public static void write(Path file, Report report) throws IOException {
        HtmlPage.write(file, "report", report.scenario().name(), new ReportPage(report).content());
    }

    private Map<String, Object> content() {
        Map<String, Object> content = new HashMap<>();
        content.put(
                "what",
                report.what()
                        + report.settings().stream()
                                .map(setting -> ", " + setting)
                                .collect(Collectors.joining()));
        content.put("how", report.performance());
        content.put("replicated", study.size() > 1);
        content.put(
                "cut",
                Math.max(
                                study.blocks().size(),
                                Math.max(
                                        study.links().size(),
                                        report.scenario().federates().size()))
                        > MOST_ROWS);
        content.put("gridlocks", report.gridlocks());
        content.put("tiles", tiles());
        content.put("diagram", FederationDiagram.of(report));
        content.put("blocks", blocks());
        content.put("charts", charts().map(HtmlPage::chart).toList());
        content.put("links", study.links().isEmpty() ? List.of() : links());
        content.put("findings", WallTimeAnalysis.of(report));
        content.put("wall", study.inPackage().isEmpty() ? List.of() : wallTime());
        return content;
    }

    private List<Map<String, String>> tiles() {
        List<Map<String, String>> tiles = new ArrayList<>();
        Timeline time = report.scenario().time();
        double span = time.units((double) (time.end() - time.warmup()));
        largest("count", Results.Series.THROUGHPUT, 1).forEach(sink -> {
            Sample count = sink.figure("count").orElseThrow();
            tiles.add(tile(
                    "Throughput",
                    count.text(each -> Formats.significant(each.doubleValue() / span)),
                    "per " + unit + " at " + sink.fullName()));
            sink.figure("time_in_system.mean")
                    .ifPresent(mean -> tiles.add(tile(
                            "Time in system",
                            mean.text(Formats::number),
                            "mean at " + sink.fullName() + " (" + unit + ")")));
        });
        study.bottleneck()
                .ifPresent(block -> tiles.add(tile(
                        "Bottleneck",
                        block.fullName(),
                        "busy " + Formats.percent(block.mean("utilisation")) + " of the time, mean queue "
                                + Formats.number(block.mean("queue.mean")))));
        return tiles;
    }

    private static Map<String, String> tile(String label, String value, String note) {
        return Map.of("label", label, "value", value, "note", note);
    }

    private Map<String, Object> blocks() {
        List<ResultTables.Column> columns = ResultTables.columns(study);
        return HtmlPage.table(
                ResultTables.headings(columns),
                study.blocks().stream()
                        .limit(MOST_ROWS)
                        .map(block -> Stream.concat(
                                        Stream.of(block.federate.name(), block.name, block.type)
                                                .map(HtmlPage.Cell::of),
                                        columns.stream()
                                                .map(column -> new HtmlPage.Cell(
                                                        column.text(block),
                                                        column.isShare() ? block.mean(column.figure()) : 0)))
                                .toList())
                        .toList());
    }

    private Stream<HtmlPage.Chart> charts() {
        return Stream.of(
                        overTime(
                                "Throughput",
                                "exits per " + unit,
                                Results.Series.THROUGHPUT,
                                largest("count", Results.Series.THROUGHPUT, MOST_LINES)),
                        overTime(
                                "Queue length",
                                "entities waiting",
                                Results.Series.QUEUE,
                                largest("queue.mean", Results.Series.QUEUE, MOST_LINES)),
                        largest("count", Results.Series.TIME_IN_SYSTEM, MOST_HISTOGRAMS).stream()
                                .map(this::histogram))
                .flatMap(charts -> charts);
    }

    private List<BlockStudy> largest(String figure, String series, int most) {
        return study.blocks().stream()
                .filter(block -> block.mean(figure) > 0 && block.series().containsKey(series))
                .sorted(Comparator.comparingDouble(block -> -block.mean(figure)))
                .limit(most)
                .toList();
    }

    private Stream<HtmlPage.Chart> overTime(String title, String measure, String key, List<BlockStudy> blocks) {
        Map<String, List<Double>> lines = new LinkedHashMap<>();
        blocks.forEach(block -> lines.put(block.fullName(), series(block, key).values()));
        return blocks.stream()
                .limit(1)
                .map(block -> new HtmlPage.Chart(
                        title, unit, measure, HtmlPage.ChartStyle.LINES, middles(series(block, key)), lines));
    }

    private HtmlPage.Chart histogram(BlockStudy sink) {
        Results.Series all = series(sink, Results.Series.TIME_IN_SYSTEM);
        int used = IntStream.range(0, all.values().size())
                        .filter(bin -> all.values().get(bin) > 0)
                        .max()
                        .orElse(0)
                + 1;
        Results.Series bins = new Results.Series(all.step(), all.values().subList(0, used));
        return new HtmlPage.Chart(
                "Time in system at " + sink.fullName(),
                unit,
                "entities",
                HtmlPage.ChartStyle.BARS,
                middles(bins),
                Map.of("entities", bins.values()));
    }

    private static Results.Series series(BlockStudy block, String key) {
        return requireNonNull(block.series().get(key));
    }

    private static List<Double> middles(Results.Series series) {
        return IntStream.range(0, series.values().size())
                .mapToObj(i -> (i + 0.5) * series.step())
                .toList();
    }

    private Map<String, Object> links() {
        Map<Link, Lookahead> lookaheads = report.lookaheads();
        return HtmlPage.table(
                List.of("<Link", ">Entities", ">Lookahead", "<Comes from", ">Receiver waited"),
                study.links().entrySet().stream()
                        .limit(MOST_ROWS)
                        .map(each -> {
                            Optional<Lookahead> lookahead = Optional.ofNullable(lookaheads.get(each.getKey()));
                            return List.of(
                                    HtmlPage.Cell.of(each.getKey().toString()),
                                    HtmlPage.Cell.of(each.getValue().text(Formats::number)),
                                    HtmlPage.Cell.of(lookahead.map(report::text).orElse("-")),
                                    HtmlPage.Cell.of(
                                            lookahead.map(Lookahead::origin).orElse("")),
                                    sampled(report.waits().over(each.getKey())));
                        })
                        .toList());
    }

    private Map<String, Object> wallTime() {
        return HtmlPage.table(
                List.of("<Federate", ">Events", ">In its package", ">Waiting for others", ">Holding others back"),
                study.first().results().keySet().stream()
                        .limit(MOST_ROWS)
                        .map(federate -> List.of(
                                HtmlPage.Cell.of(federate.name()),
                                HtmlPage.Cell.of(Formats.number(study.events(federate))),
                                HtmlPage.Cell.percent((double) study.inPackage()
                                                .getOrDefault(federate, Duration.ZERO)
                                                .toNanos()
                                        / study.runningTime().toNanos()),
                                sampled(report.waits().waiting(federate.name())),
                                sampled(report.waits().holdingBack(federate.name()))))
                        .toList());
    }

    private HtmlPage.Cell sampled(double share) {
        return HtmlPage.Cell.percent(report.waits().samples() < WallTimeAnalysis.FEWEST_SAMPLES ? Double.NaN : share);
    }
}
