package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.HtmlPage;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes {@code report.html}. The page's size does not depend on the run's length, and is capped for large models. */
public final class ReportPage {
    private static final int MOST_ROWS = 300;
    private static final int MOST_OWN_ROWS = 1000;

    /** A longer value would not fit a tile in large type. */
    private static final int LONGEST_LARGE_VALUE = 16;

    private final Report report;
    private final Study study;

    private ReportPage(Report report) {
        this.report = report;
        this.study = report.study();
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
        content.put(
                "partial",
                report
                        .partial()
                        .map(text -> text + " The cause: "
                                + report.failure().orElseThrow().getMessage())
                        .stream()
                        .toList());
        content.put("replicated", study.size() > 1);
        content.put("gridlocks", report.gridlocks());
        content.put("notes", report.notes());
        content.put("tiles", Headline.of(report).stream().map(ReportPage::tile).toList());
        content.put("diagram", FederationDiagram.of(report));
        ReportCharts charts = new ReportCharts(report);
        content.put("charts", charts.charts().stream().map(HtmlPage::chart).toList());
        content.put("moreCharts", more(charts.omitted()));
        content.put("warmup", report.scenario().time().warmup() > 0);
        content.put("unit", DisplayUnit.of(report.scenario().time()).plural());
        content.put("tables", tables());
        content.put("links", study.links().isEmpty() ? List.of() : links());
        content.put("moreLinks", more(study.links().size() - MOST_ROWS));
        content.put("findings", WallTimeAnalysis.of(report));
        content.put("wall", study.inPackage().isEmpty() ? List.of() : wallTime());
        content.put("moreFederates", more(study.federates().size() - MOST_ROWS));
        return content;
    }

    /** A number of things that were left out, for a section of the template that is skipped if there are none. */
    private static List<String> more(int count) {
        return count > 0 ? List.of(Formats.number(count)) : List.of();
    }

    private static Map<String, Object> tile(Headline.Tile tile) {
        return Map.of(
                "label",
                tile.label(),
                "value",
                tile.value(),
                "long",
                tile.value().length() > LONGEST_LARGE_VALUE,
                "note",
                tile.note(),
                "parts",
                tile.parts());
    }

    private List<Map<String, Object>> tables() {
        return FigureTables.of(study, new FigureTables.Limits(MOST_OWN_ROWS, MOST_ROWS, MOST_OWN_ROWS, true)).stream()
                .map(table -> Map.of(
                        "heading",
                        table.title(),
                        "table",
                        HtmlPage.table(table.headings(), table.rows()),
                        "more",
                        more(table.omitted())))
                .toList();
    }

    private Map<String, Object> links() {
        Map<Link, Lookahead> lookaheads = report.lookaheads();
        Iterator<String> counts = study.linkTexts().iterator();
        return HtmlPage.table(
                List.of("<Link", ">Entities", ">Lookahead", "<Comes from", ">Receiver waited"),
                study.links().entrySet().stream()
                        .limit(MOST_ROWS)
                        .map(each -> {
                            Optional<Lookahead> lookahead = Optional.ofNullable(lookaheads.get(each.getKey()));
                            return List.of(
                                    HtmlPage.Cell.of(each.getKey().toString()),
                                    HtmlPage.Cell.of(counts.next()),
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
                study.federates().entrySet().stream()
                        .limit(MOST_ROWS)
                        .map(each -> wallTime(each.getKey(), each.getValue()))
                        .toList());
    }

    private List<HtmlPage.Cell> wallTime(Federate federate, FederateStudy own) {
        return List.of(
                HtmlPage.Cell.of(federate.name()),
                HtmlPage.Cell.of(Formats.number(own.events())),
                HtmlPage.Cell.percent((double) study.inPackage()
                                .getOrDefault(federate, Duration.ZERO)
                                .toNanos()
                        / study.runningTime().toNanos()),
                sampled(report.waits().waiting(federate.name())),
                sampled(report.waits().holdingBack(federate.name())));
    }

    private HtmlPage.Cell sampled(double share) {
        return HtmlPage.Cell.percent(report.sampled(share));
    }
}
