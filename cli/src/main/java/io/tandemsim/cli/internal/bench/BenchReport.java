package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.HtmlPage;
import io.tandemsim.cli.internal.text.TextTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes and prints a suite's rows. */
final class BenchReport {
    private static final List<String> HEADINGS =
            List.of("<Subject", "<At", "<Measure", ">Median", ">Range", "<Target", "<Paper");

    private final String suite;
    private final String commandLine;
    private final boolean quick;
    private final List<Long> ticksAtStart = cpuTicks();

    BenchReport(String suite, String commandLine, boolean quick) {
        this.suite = suite;
        this.commandLine = commandLine;
        this.quick = quick;
    }

    void write(List<BenchRow> rows, ResultFolder folder) throws IOException {
        folder.write("bench.csv", file -> writeTable(file, rows));
        folder.write(ResultFolder.REPORT, file -> writePage(file, rows));
    }

    private void writeTable(Path file, List<BenchRow> rows) throws IOException {
        Csv.write(
                file,
                List.of(
                        "suite",
                        "subject",
                        "parameter",
                        "value",
                        "series",
                        "unit",
                        "median",
                        "min",
                        "max",
                        "repeats",
                        "target",
                        "paper"),
                rows.stream()
                        .map(row -> List.of(
                                suite,
                                row.point().subject(),
                                row.point().parameter(),
                                row.point().value(),
                                row.series(),
                                row.unit(),
                                row.median(),
                                row.min(),
                                row.max(),
                                row.values().size(),
                                row.benchTarget().target(),
                                row.benchTarget().paper())));
    }

    private void writePage(Path file, List<BenchRow> rows) throws IOException {
        HtmlPage.write(
                file,
                "bench",
                "Benchmark: " + suite,
                Map.of(
                        "command",
                        commandLine,
                        "conditions",
                        conditions(),
                        "main",
                        table(rows.stream().filter(BenchReport::isMain)),
                        "charts",
                        charts(rows).map(HtmlPage::chart).toList(),
                        "all",
                        table(rows.stream())));
    }

    void print(List<BenchRow> rows, PrintWriter out) {
        TextTable table = new TextTable(HEADINGS.toArray(String[]::new));
        rows.stream()
                .filter(BenchReport::isMain)
                .forEach(row -> table.add(cells(row).toArray(String[]::new)));
        table.print(out);
        out.println();
        out.println(conditions());
    }

    private static boolean isMain(BenchRow row) {
        return row.benchTarget().main();
    }

    private static Map<String, Object> table(Stream<BenchRow> rows) {
        return HtmlPage.table(
                HEADINGS,
                rows.map(row -> cells(row).stream().map(HtmlPage.Cell::of).toList())
                        .toList());
    }

    private static List<String> cells(BenchRow row) {
        return List.of(
                row.point().subject(),
                row.point().parameter() + " " + row.point().value(),
                row.series(),
                Formats.significant(row.median()) + (row.unit().equals(BenchRow.RATIO) ? "" : " " + row.unit()),
                Formats.significant(row.min()) + " to " + Formats.significant(row.max()),
                row.benchTarget().target(),
                row.benchTarget().paper());
    }

    /**
     * Returns a chart for each subject, parameter and unit, with a line for each series. Times and ratios are on a
     * logarithmic scale.
     */
    private static Stream<HtmlPage.Chart> charts(List<BenchRow> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.of(row.point().subject(), row.point().parameter(), row.unit()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(group -> {
                    BenchRow first = group.get(0);
                    List<Double> x = group.stream()
                            .map(row -> Double.valueOf(row.point().value()))
                            .distinct()
                            .sorted()
                            .toList();
                    Map<String, List<Double>> lines = new LinkedHashMap<>();
                    group.forEach(row -> lines.computeIfAbsent(
                                    row.series(), key -> new ArrayList<>(Collections.nCopies(x.size(), Double.NaN)))
                            .set(x.indexOf(Double.valueOf(row.point().value())), row.median()));
                    boolean times = first.unit().equals("s");
                    return new HtmlPage.Chart(
                            first.point().subject() + ", by " + first.point().parameter(),
                            first.point().parameter(),
                            times ? "seconds" : first.unit(),
                            times || first.unit().equals(BenchRow.RATIO)
                                    ? HtmlPage.ChartStyle.LOG_POINTS
                                    : HtmlPage.ChartStyle.POINTS,
                            x,
                            lines);
                });
    }

    private String conditions() {
        return machine()
                + (quick ? " A quick run is too small, and has too short a warm-up, to compare with the targets." : "");
    }

    private String machine() {
        List<Long> ticks = cpuTicks();
        return Formats.count(Runtime.getRuntime().availableProcessors(), "core") + ", " + System.getProperty("os.name")
                + ", Java " + Runtime.version() + "."
                + (ticks.isEmpty() || ticksAtStart.isEmpty()
                        ? ""
                        : " The host took "
                                + Formats.percent((double) (ticks.get(1) - ticksAtStart.get(1))
                                        / (ticks.get(0) - ticksAtStart.get(0)))
                                + " of the CPU time.");
    }

    /**
     * Returns the machine's total CPU time so far, and the part of it that a virtual machine's host took away (steal
     * time), which affects every figure. Only Linux reports these; elsewhere the list is empty.
     */
    private static List<Long> cpuTicks() {
        try (Stream<String> lines = Files.lines(Path.of("/proc/stat"))) {
            List<Long> fields = Stream.of(lines.findFirst().orElse("").split(" +"))
                    .skip(1)
                    .limit(8)
                    .map(Long::valueOf)
                    .toList();
            return fields.size() < 8
                    ? List.of()
                    : List.of(fields.stream().mapToLong(Long::longValue).sum(), fields.get(7));
        } catch (IOException e) {
            return List.of();
        }
    }
}
