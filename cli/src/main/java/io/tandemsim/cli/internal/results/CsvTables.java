package io.tandemsim.cli.internal.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a report's tables as CSV files, for a spreadsheet. */
public final class CsvTables {

    private CsvTables() {}

    /**
     * Refuses a folder in which a table would replace a file that Tandem did not write. Names such as {@code links.csv}
     * are common enough to be the user's own.
     */
    public static void refuseToReplaceOthers(Path folder) throws IOException {
        for (String name : ResultFolder.TABLES) {
            if (Files.isRegularFile(folder.resolve(name))) {
                try (InputStream in = Files.newInputStream(folder.resolve(name))) {
                    if (!new String(in.readNBytes(40), UTF_8)
                            .matches("(?s)\\W?(federate.(block|seconds_in)|from.to.entity.lookahead).*")) {
                        throw new ScenarioException(
                                new Place("--out", 0),
                                folder.resolve(name)
                                        + " is not a result of Tandem's, and would be replaced. Choose another folder");
                    }
                }
            }
        }
    }

    public static void write(Report report, ResultFolder folder) {
        Study study = report.study();
        List<Object> sampled = cells(
                List.of("mean", "low", "high"),
                IntStream.rangeClosed(1, study.size() > 1 ? study.size() : 0)
                        .mapToObj(number -> "replication_" + report.numberOf(number))
                        .toList());
        List<BlockStudy> blocks = Stream.concat(study.blocks().stream(), study.resources().stream())
                .toList();
        Map<Link, Lookahead> lookaheads = report.lookaheads();
        write(
                folder,
                ResultFolder.FIGURES,
                cells(List.of("federate", "block", "type", "figure"), sampled),
                () -> blocks.stream()
                        .flatMap(block -> block.figures().entrySet().stream()
                                .map(figure -> cells(
                                        List.of(block.federate, block.name, block.type, figure.getKey()),
                                        cells(figure.getValue())))));
        write(
                folder,
                ResultFolder.LINKS,
                cells(List.of("from", "to", "entity", "lookahead"), sampled),
                () -> study.links().entrySet().stream().map(each -> {
                    Link link = each.getKey();
                    return cells(
                            List.of(
                                    link.from().name(),
                                    link.to().name(),
                                    link.entity().name(),
                                    Optional.ofNullable(lookaheads.get(link))
                                            .map(report::text)
                                            .orElse("")),
                            cells(each.getValue()));
                }));
        write(
                folder,
                ResultFolder.CHARTS,
                List.of("federate", "block", "chart", "from", "until", "value"),
                () -> blocks.stream()
                        .flatMap(block -> points(block, report.scenario().time())));
        write(
                folder,
                ResultFolder.WALL_TIME,
                List.of("federate", "seconds_in_package", "share_waiting", "share_holding_back"),
                () -> study.first().results().keySet().stream()
                        .map(federate -> List.of(
                                federate.name(),
                                Optional.ofNullable(study.inPackage().get(federate))
                                        .map(time -> time.toNanos() / 1e9)
                                        .orElse(Double.NaN),
                                report.sampled(report.waits().waiting(federate.name())),
                                report.sampled(report.waits().holdingBack(federate.name())))));
    }

    private static void write(
            ResultFolder folder, String name, List<?> headings, Supplier<Stream<? extends List<?>>> rows) {
        folder.writeIfPossible(name, file -> Csv.write(file, headings, rows.get()));
    }

    /**
     * Returns the rows of a block's charts. Spans whose value is 0 are left out, because they would make up most of a
     * large model's file.
     */
    private static Stream<List<Object>> points(BlockStudy block, Timeline time) {
        BigDecimal end = new BigDecimal(time.format(time.end()));
        return block.series().entrySet().stream().flatMap(chart -> {
            List<Double> values = chart.getValue().values();
            BigDecimal step = BigDecimal.valueOf(chart.getValue().step());
            return IntStream.range(0, values.size())
                    .filter(i -> values.get(i) != 0)
                    .mapToObj(i -> List.of(
                            block.federate,
                            block.name,
                            chart.getKey(),
                            step.multiply(BigDecimal.valueOf(i)),
                            until(chart.getKey(), step, i, end),
                            values.get(i)));
        });
    }

    /** The span in which the run ends is cut short there. A histogram's bins are durations, which the end does not cut. */
    private static BigDecimal until(String chart, BigDecimal step, int span, BigDecimal end) {
        BigDecimal until = step.multiply(BigDecimal.valueOf(span + 1L));
        boolean holdsEnd = until.subtract(step).compareTo(end) < 0 && !chart.equals(Results.Series.TIME_IN_SYSTEM);
        return holdsEnd ? until.min(end) : until;
    }

    private static List<Object> cells(Sample sample) {
        return cells(
                List.of(sample.estimate(), sample.low(), sample.high()),
                sample.values().size() > 1 ? sample.values() : List.of());
    }

    private static List<Object> cells(List<?> first, List<?> rest) {
        return Stream.<Object>concat(first.stream(), rest.stream()).toList();
    }
}
