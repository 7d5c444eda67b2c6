package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static io.tandemsim.cli.Studies.assertSameResults;
import static io.tandemsim.cli.Studies.reference;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code tandem sweep}. */
class SweepTest {
    /** Nothing ever queues, so a part's stay is its work, which is random, plus the travel and the packing. */
    private static final String LINE = """
            time: {end: 1000}
            entities: {Part: {}}
            federates:
              Mill:
                model:
                  in: {type: source, entity: Part, every: 20, count: 10, to: work}
                  work: {type: station, time: {uniform: {min: 1, max: 9}}, to: Store}
              Store: {model: {pack: {type: delay, time: 1, to: shelf}, shelf: {type: sink}}}
            links: [{from: Mill, to: Store, entity: Part, entry: pack, travel: 10}]
            """;

    private static final String STAY = "Store.shelf.time_in_system.mean";

    @TempDir
    Path folder;

    private Path scenario;
    private Path out;

    @BeforeEach
    void writeScenario() throws IOException {
        scenario = Files.writeString(folder.resolve("line.yaml"), LINE);
        out = folder.resolve("out");
    }

    @Test
    void commonRandomNumbersShowEachDifferenceOfAGridExactly() throws IOException {
        Invocation sweep = sweep(
                        "--replications=5",
                        "--vary=links.0.travel=10,12.5",
                        "--vary=federates.Store.model.pack.time=1..3")
                .succeeds();

        List<String[]> rows = rows("time_in_system.mean");
        assertThat(rows)
                .extracting(row -> row[1])
                .startsWith("\"links.0.travel=10; pack.time=1\"", "\"links.0.travel=10; pack.time=2\"");
        double[] differences = {0, 1, 2, 2.5, 3.5, 4.5};
        for (int i = 0; i < differences.length; i++) {
            String[] row = rows.get(i);
            assertThat(Double.parseDouble(row[7]) - Double.parseDouble(row[6]))
                    .as("the interval of the mean")
                    .isGreaterThan(0.1);
            for (int column = 8; column <= 10; column++) {
                assertThat(Double.parseDouble(row[column])).isCloseTo(differences[i], within(1e-9));
            }
        }
        assertThat(sweep.out()).containsPattern("6 +links.0.travel=12.5, pack.time=3 .* 4.50.* \\*");
        assertSameResults(
                out.resolve("links.0.travel=12.5,pack.time=2"),
                reference(
                        scenario,
                        folder,
                        "--replications=5",
                        "--set=links.0.travel=12.5",
                        "--set=federates.Store.model.pack.time=2"));
    }

    @Test
    void aListHasNamesAndValuesOfAnyShape() throws IOException {
        Path list = Files.writeString(folder.resolve("what-ifs.yaml"), """
                as it is:
                "<b>quick/slow</b>":
                  federates.Mill.model.work.time: {uniform: {min: 3, max: 11}}
                  links.0.travel: 10
                """);

        sweep("--replications=3", "--what-ifs", list, "--figure", STAY).succeeds();

        assertThat(Double.parseDouble(rows("time_in_system.mean").get(1)[8])).isCloseTo(2, within(1e-5));
        assertThat(out.resolve("report.html"))
                .content()
                .contains("&lt;b&gt;quick")
                .doesNotContain("<b>quick");
        assertThat(Invocation.filesIn(out)).containsExactly("_b_quick_slow_b_", "as_it_is", "report.html", "sweep.csv");
    }

    @Test
    void aResumedSweepRunsOnlyWhatIsNew() throws IOException {
        sweep("--replications=4", "--vary=links.0.travel=10,{uniform: {min: 1, max: 2}}")
                .succeeds();
        Path first = out.resolve("links.0.travel=10");
        Studies.killAfter(first, number -> number < 4);
        Map<Integer, String> before = Studies.lines(first.resolve("replications.partial.jsonl"));

        sweep("--replications=4", "--vary=links.0.travel=20,10", "--resume").succeeds();

        assertThat(Studies.lines(first.resolve("replications.jsonl")))
                .hasSize(4)
                .containsAllEntriesOf(before);
        assertThat(Double.parseDouble(rows("time_in_system.mean").get(1)[8])).isCloseTo(-10, within(1e-9));
    }

    @Test
    void forAPrecisionEveryWhatIfGetsAsManyReplicationsAsTheLeastPreciseNeeds() throws IOException {
        sweep("--vary=federates.Mill.model.work.time.uniform.max=2,9,3", "--precision", STAY + "=0.2")
                .succeeds();

        Path alone = reference(scenario, folder, "--precision", STAY + "=0.2");
        int needed = summary(alone).get("replications").asInt();
        assertThat(needed).isGreaterThan(20);
        for (int most : List.of(2, 9, 3)) {
            assertThat(summary(out.resolve("work.time.uniform.max=" + most))
                            .get("replications")
                            .asInt())
                    .isEqualTo(needed);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --seed=1                                          | two what-ifs or more
            --vary=links.0.travel                             | write PATH=A,B
            --vary=links.0.travel=1,,2                        | write PATH=A,B
            --vary=links.0.travel=1,1                         | each of its values once
            --vary=links.0.travel=5..1                        | from a smaller number to a larger
            --vary=links.0.travel=1,soon                      | 'links.0.travel=soon' cannot be run, so none has been
            --vary=federates.Mill.model.wrok.time=1,2         | Did you mean 'work'?
            --vary=seed=1..100 --vary=links.0.travel=1..100   | more than 1000 what-ifs
            --vary=replications=2,3                           | all need the same number
            --what-ifs=nowhere.yaml                           | nowhere.yaml
            """)
    void aMistakeIsFoundBeforeAnythingRuns(String options, String error) {
        Invocation refused = sweep(List.of(options.split(" ")));

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(error);
        assertThat(out).doesNotExist();
    }

    private Invocation sweep(Object... options) {
        return tandem("sweep", scenario, "--out", out, List.of(options));
    }

    private List<String[]> rows(String figure) throws IOException {
        return Files.readAllLines(out.resolve("sweep.csv")).stream()
                .map(line -> line.replace(", ", "; ").split(",", -1))
                .filter(row -> row[4].equals(figure))
                .toList();
    }
}
