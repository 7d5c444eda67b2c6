package io.tandemsim.cli.internal.sweep;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.FigurePair;
import io.tandemsim.cli.internal.results.FigureRole;
import io.tandemsim.cli.internal.results.Sample;
import io.tandemsim.cli.internal.results.SavedResult;
import io.tandemsim.cli.internal.study.FigurePatterns;
import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.HtmlPage;
import io.tandemsim.cli.internal.text.NumberColumn;
import io.tandemsim.cli.internal.text.TerminalText;
import io.tandemsim.cli.internal.text.TextTable;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares each what-if with the first: on the terminal, in {@code sweep.csv} and in {@code report.html}. */
final class SweepReport {
    static final String TABLE = "sweep.csv";

    private static final int MOST_ON_TERMINAL = 4;
    private static final int MOST_ON_PAGE = 40;
    private static final List<String> HEADINGS = List.of(">", "<What-if", ">Mean", ">Difference from 1", "<");
    private static final String LEGEND =
            "* The 95% interval for the difference leaves out 0. Among many, one in twenty does so by chance.";

    /** One figure in every what-if, each paired with the baseline. */
    private record Figure(SavedResult.Key key, List<FigurePair> pairs) {
        boolean isAtSink() {
            return pairs.stream().anyMatch(pair -> pair.type().equals("sink"));
        }

        boolean isClear() {
            return pairs.stream().anyMatch(FigurePair::isClear);
        }

        boolean isMainAndDiffers() {
            return pairs.stream()
                    .anyMatch(pair -> pair.isMain()
                            && Double.compare(pair.a().mean(), pair.b().mean()) != 0);
        }

        boolean isShare() {
            return pairs.stream().allMatch(pair -> pair.role() == FigureRole.SHARE);
        }
    }

    private final String name;
    private final List<WhatIf> whatIfs;
    private final SavedResult baseline;
    private final List<Figure> all;
    private final FigurePatterns chosen;

    /** Reads each what-if's summary from its folder under {@code folder}. */
    SweepReport(String name, List<WhatIf> whatIfs, Path folder, FigurePatterns chosen) {
        this.name = name;
        this.whatIfs = whatIfs;
        this.chosen = chosen;
        this.baseline = SavedResult.read(folder.resolve(whatIfs.get(0).folder()));
        List<Map<SavedResult.Key, FigurePair>> columns = new ArrayList<>();
        Map<SavedResult.Key, FigurePair> any = new LinkedHashMap<>();
        for (WhatIf whatIf : whatIfs) {
            List<FigurePair> pairs = FigurePair.of(baseline, SavedResult.read(folder.resolve(whatIf.folder())));
            columns.add(pairs.stream().collect(Collectors.toMap(FigurePair::key, pair -> pair)));
            pairs.forEach(pair -> any.putIfAbsent(pair.key(), pair));
        }
        this.all = any.values().stream()
                .map(first -> new Figure(
                        first.key(),
                        columns.stream()
                                .map(column -> column.getOrDefault(
                                        first.key(),
                                        new FigurePair(first.key(), first.type(), first.a(), new Sample(List.of()))))
                                .toList()))
                .toList();
    }

    /** A run's report has the same name as a sweep's. */
    static void refuseFolderOfRun(Path folder) {
        if (Files.exists(folder.resolve(ResultFolder.SUMMARY))) {
            throw new ScenarioException(
                    new Place("--out", 0),
                    folder + " holds the results of a run, whose report would be replaced. Choose another folder");
        }
    }

    void save(ResultFolder folder, Subcommand command) throws IOException {
        List<Figure> shown = shown(command);
        PrintWriter out = command.out();
        List<Figure> printed = shown.stream()
                .limit(chosen.isEmpty() ? MOST_ON_TERMINAL : MOST_ON_PAGE)
                .toList();
        for (Figure figure : printed) {
            TextTable table = new TextTable(
                    ">", "<" + TerminalText.oneLine(figure.key.fullName()), HEADINGS.get(2), HEADINGS.get(3), "<");
            rows(figure).forEach(row -> table.add(row.toArray(String[]::new)));
            table.print(out);
        }
        out.println();
        if (shown.size() > printed.size()) {
            out.println("... and " + Formats.count(shown.size() - printed.size(), "more figure")
                    + " in the report. Choose with --figure");
        }
        out.println(
                shown.isEmpty()
                        ? "No main figure differs between the what-ifs."
                        : what() + (baseline.replications() > 1 ? "\n" + LEGEND : ""));
        folder.write(TABLE, this::writeTable);
        folder.write(ResultFolder.REPORT, file -> writePage(file, shown));
        folder.commit().forEach(out::println);
    }

    /** A slip in a name must not cost the report of a long sweep, so it gets only a warning. */
    private List<Figure> shown(Subcommand command) {
        try {
            chosen.requireAllUsed(
                    all.stream().map(figure -> figure.key.fullName()).toList());
        } catch (ScenarioException e) {
            command.warn(String.valueOf(e.getMessage()));
        }
        List<Figure> named = all.stream()
                .filter(figure -> chosen.matches(figure.key.fullName()))
                .toList();
        return !named.isEmpty()
                ? named
                : all.stream()
                        .filter(Figure::isMainAndDiffers)
                        .sorted(Comparator.comparing((Figure figure) -> !figure.isAtSink())
                                .thenComparing(figure -> !figure.isClear()))
                        .toList();
    }

    private String what() {
        return Formats.count(whatIfs.size(), "what-if") + " with "
                + Formats.count(baseline.replications(), "replication") + " each"
                + (baseline.replications() > 1 ? ". Figures are means, with their 95% confidence intervals." : ".");
    }

    private List<List<String>> rows(Figure figure) {
        Function<Number, String> format = figure.isShare()
                ? Formats::percent
                : NumberColumn.ofOneQuantity(figure.pairs.stream()
                        .<Number>flatMap(pair ->
                                Stream.of(pair.b().mean(), pair.difference().mean()))
                        .toList());
        return IntStream.range(0, whatIfs.size())
                .mapToObj(i -> {
                    FigurePair pair = figure.pairs.get(i);
                    return List.of(
                            Integer.toString(i + 1),
                            whatIfs.get(i).name(),
                            pair.b().text(format),
                            i == 0 ? "" : pair.difference().text(format),
                            pair.isClear() ? "*" : "");
                })
                .toList();
    }

    private void writeTable(Path file) throws IOException {
        Csv.write(
                file,
                List.of(
                        "what_if",
                        "name",
                        "federate",
                        "block",
                        "figure",
                        "mean",
                        "low",
                        "high",
                        "difference",
                        "difference_low",
                        "difference_high"),
                IntStream.range(0, whatIfs.size())
                        .boxed()
                        .flatMap(i -> all.stream().map(figure -> {
                            Sample own = figure.pairs.get(i).b();
                            Sample difference = figure.pairs.get(i).difference();
                            SavedResult.Key key = figure.key;
                            return List.of(
                                    i + 1,
                                    whatIfs.get(i).name(),
                                    key.federate(),
                                    key.block(),
                                    key.figure(),
                                    own.mean(),
                                    own.low(),
                                    own.high(),
                                    difference.mean(),
                                    difference.low(),
                                    difference.high());
                        })));
    }

    private void writePage(Path file, List<Figure> shown) throws IOException {
        List<List<String>> index = IntStream.range(0, whatIfs.size())
                .mapToObj(i -> List.of(
                        Integer.toString(i + 1),
                        whatIfs.get(i).name(),
                        String.join("; ", whatIfs.get(i).settings()),
                        whatIfs.get(i).folder()))
                .toList();
        HtmlPage.write(
                file,
                "sweep",
                name,
                Map.of(
                        "what", what(),
                        "legend", baseline.replications() > 1 ? List.of(LEGEND) : List.of(),
                        "index", table(List.of(">", "<What-if", "<Changes", "<Its own results are in"), index),
                        "figures",
                                shown.stream()
                                        .limit(MOST_ON_PAGE)
                                        .map(this::section)
                                        .toList(),
                        "more",
                                shown.size() > MOST_ON_PAGE
                                        ? List.of(Formats.number(shown.size() - MOST_ON_PAGE))
                                        : List.of()));
    }

    private Map<String, Object> section(Figure figure) {
        return Map.of(
                "heading", figure.key.fullName(),
                "charts",
                        List.of(
                                chart("Mean", figure, FigurePair::b),
                                chart("Difference from what-if 1", figure, FigurePair::difference)),
                "table", table(HEADINGS, rows(figure)));
    }

    private Map<String, Object> chart(String title, Figure figure, Function<FigurePair, Sample> sample) {
        double scale = figure.isShare() ? 100 : 1;
        List<Sample> samples = figure.pairs.stream().map(sample).toList();
        Map<String, List<Double>> series = new LinkedHashMap<>();
        series.put("mean", samples.stream().map(each -> scale * each.mean()).toList());
        series.put("low", samples.stream().map(each -> scale * each.low()).toList());
        series.put("high", samples.stream().map(each -> scale * each.high()).toList());
        List<Double> numbers = IntStream.rangeClosed(1, whatIfs.size())
                .mapToObj(number -> (double) number)
                .toList();
        return HtmlPage.chart(new HtmlPage.Chart(
                title, "what-if", figure.isShare() ? "%" : "", HtmlPage.ChartStyle.INTERVALS, numbers, series));
    }

    private static Map<String, Object> table(List<String> headings, List<List<String>> rows) {
        return HtmlPage.table(
                headings,
                rows.stream()
                        .map(row -> row.stream().map(HtmlPage.Cell::of).toList())
                        .toList());
    }
}
