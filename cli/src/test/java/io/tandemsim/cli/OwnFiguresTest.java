package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.csp.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A package's own figures, series and notes. With two replications t is 12.706, and with three it is 4.303. */
class OwnFiguresTest {
    @TempDir
    Path folder;

    @Test
    void everyKindOfBlockIsShownOnTheTerminalAndInTheReport() throws IOException {
        RunResults run = run("usual");

        List<String> rows = List.of(
                "Shop till station 7 50.0%",
                "Shop bin store 3",
                "Shop gone sink 600",
                "Shop lead time tally 4 1.50 0.500 1.00 8.00",
                "Shop stock level 20.00 10.00 30.00 30.00",
                "Shop shelf cost.holding 4,322.000",
                "Shop shelf fill_rate 0.750",
                "Shop till takings 12.500",
                "Shop bin level.mean 2.500",
                "Shop bin utilisation 0.250",
                "Shop gone revenue 99.000",
                "Shop elsewhere note 1.000");
        assertThat(run.lines()).containsAll(rows).contains("Throughput: 6.00 a day. At Shop.gone.");
        assertThat(run.printed()).doesNotContain("wait.max");
        assertThat(run.report()).contains(rows).contains("Shop till wait.max 9.000", "Shop.stock: level");
    }

    @Test
    void replicationsGiveThemIntervalsEverywhere() throws IOException {
        // The costs are 4322, 4323 and 4324, whose deviation is 1. So the half-width is 4.303 / sqrt(3).
        RunResults run = run("usual", "--replications", 3);

        assertThat(run.lines()).contains("Shop shelf cost.holding 4,323.000 \u00b1 2.484");
        assertThat(run.report())
                .contains("cost.holding 4,323.000 \u00b1 2.484", "lead time tally 4.00 3.00 \u00b1 3.73");
        assertThat(run.csv("figures"))
                .anyMatch(row ->
                        row.matches("Shop,shelf,block,cost.holding,4323,4320.51\\d+,4325.48\\d+,4322,4323,4324"));
        assertThat(run.csv("charts")).contains("Shop,stock,level,0,50,10", "Shop,stock,level,50,100,20");
        assertThat(compare(run, run("usual", "--replications", 3, "--seed", 2)))
                .contains("Shop shelf cost.holding 4,323.00 4,333.00 10.00 *", "Shop lead time mean 3.00 3.00 0.00")
                .noneMatch(row -> row.contains("wait.max"));
    }

    @Test
    void awkwardNamesAndValuesSurvive() throws IOException {
        RunResults run = run("awkward", "--replications", 2);

        // Of x and 2x, the mean is 1.5x and the half-width 6.353x.
        assertThat(run.lines())
                .contains(
                        "Shop bank " + ReportingPackage.MARKUP + " 1.00 \u00b1 0.00",
                        "Shop bank tiny 1.50e-300 \u00b1 6.35e-300",
                        "Shop bank loss -12.50 \u00b1 0.00",
                        "Shop bank unknown -",
                        "Shop bank utilisation 85.00 \u00b1 0.00");
        JsonNode huge = run.summary().at("/intervals/Shop/bank/huge");
        assertThat(huge.get("mean").asDouble()).isCloseTo(6e307, withinPercentage(1e-9));
        assertThat(run.csv("figures"))
                .contains(
                        "Shop,bank,block,\"<b>\"\"K\u00f6ln\"\", =1 & {{x}}\",1,1,1,1,1",
                        "Shop,bank,block,unknown,,,,,");
        assertThat(run.report()).contains("&lt;b&gt;");
        assertThat(Files.size(run.folder().resolve("report.html"))).isLessThan(100_000);
        assertThat(compare(run, run))
                .contains("Shop bank \u5728\u5eab 2.00 2.00 0.00", "Shop bank utilisation 85.00 85.00 0.00");
    }

    @Test
    void wideCharactersDoNotPushAColumnAside() throws IOException {
        List<String> lines = run("awkward").printed().lines().toList();

        // Each of the two characters fills two cells.
        int width = lines.stream()
                .filter(line -> line.contains("loss"))
                .findFirst()
                .orElseThrow()
                .length();
        assertThat(lines)
                .filteredOn(line -> line.contains("\u5728"))
                .singleElement()
                .asString()
                .hasSize(width - 2);
    }

    @Test
    void whatSomeReplicationsLackIsAveragedOverTheOthers() throws IOException {
        RunResults run = run("patchy", "--replications", 4);

        // The sizes are 10 and 30. The second series, 4 8 10 10, has the means 6 and 10 in the first one's spans.
        assertThat(run.lines())
                .contains("Shop rare size 20.00 \u00b1 127.06 2 of 4", "Shop shelf cost 5.00 1 of 4")
                .contains("Shop shelf cost.holding 5.00 \u00b1 0.00 3 of 4");
        assertThat(run.csv("charts")).contains("Shop,rare,level,0,50,4", "Shop,rare,level,50,100,7");
        assertThat(compare(run, run))
                .contains("Shop rare size 20.00 20.00 0.00 (2 pairs)", "Shop shelf cost 5.00 5.00 0.00 (1 pair)")
                .contains("Shop shelf cost.holding 5.00 5.00 0.00 (3 pairs)");
    }

    @Test
    void aNoteIsShownOnceWithHowManyReplicationsHadIt() throws IOException {
        RunResults run = run("patchy", "--replications", 5);

        assertThat(run.lines())
                .filteredOn(line -> line.startsWith("note"))
                .containsExactly("note: Shop, in 3 of 5 replications: A tie in run 1 was not settled <yet>.");
        assertThat(run.report())
                .containsOnlyOnce("Shop, in 3 of 5 replications: A tie in run 1 was not settled &lt;yet&gt;.");
        assertThat(run.summary().get("notes"))
                .hasToString(
                        "[{\"federate\":\"Shop\",\"topic\":\"ties\",\"text\":\"A tie in run 1\\nwas not settled <yet>.\",\"replications\":3}]");
        assertThat(run("patchy").lines()).contains("note: Shop: A tie in run 1 was not settled <yet>.");
    }

    @Test
    void hundredsOfFiguresAreCutShortWithAWordOnWhereTheRestAre() throws IOException {
        RunResults run = run("many", "--replications", 2);

        assertThat(run.lines()).hasSizeLessThan(60).contains("... and 460 more, in figures.csv");
        assertThat(run("many", "--summary-only").lines()).contains("... and 460 more, in summary.json");
        assertThat(run.csv("figures")).hasSize(501);
        assertThat(run.report()).contains("sku499 sold", "476 more series are in charts.csv");

        RunResults other = run("many", "--replications", 2, "--seed", 2);
        assertThat(compare(run, other))
                .hasSizeLessThan(60)
                .contains("Shop sku499 sold 1,001.50 2,001.50 1,000.00 *", "... and 460 more, which --all shows");
        assertThat(compare(run, other, "--all")).hasSizeGreaterThan(500);
    }

    @Test
    void aSeriesWithNoStepIsRefusedByName() {
        assertThatThrownBy(() -> new Results.Block(
                        "bin", "store", Map.of(), Map.of("level", new Results.Series(Double.NaN, List.of(1.0)))))
                .hasMessage("the series 'level' of block bin needs a step above 0, but has NaN");
    }

    private RunResults run(String kind, Object... options) throws IOException {
        return RunResults.of(folder, ReportingPackage.scenario(kind), options);
    }

    private static List<String> compare(RunResults a, RunResults b, Object... options) {
        return RunResults.lines(tandem("compare", a.folder(), b.folder(), List.of(options))
                .succeeds()
                .out());
    }
}
