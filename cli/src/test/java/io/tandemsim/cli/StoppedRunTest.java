package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.filesIn;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run keeps when it is interrupted, or when a model fails. */
class StoppedRunTest {
    /** A part is made at each whole time from 0, and reaches the shelf 5 later. */
    private static final String LINE = """
            time: {end: 1e11}
            entities: {Part: {}}
            federates:
              Mill: {model: {in: {type: source, entity: Part, first: 0, every: 1, to: Store}}}
              Store: {model: {shelf: {type: sink}}}
            links: [{from: Mill, to: Store, entity: Part, entry: shelf, travel: 5}]
            """;

    private static final String RANDOM = LINE.replace("every: 1", "every: {exponential: {mean: 1}}");

    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void nameTheResults() {
        out = folder.resolve("out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ner", "tar", "cmb", "sequential"})
    void anInterruptedRunKeepsFiguresThatAreRightAsFarAsTheyGo(String sync) throws Exception {
        Path file = scenario(LINE);
        tandem("run", file, "--end", 100, "--summary-only", "--out", out).succeeds();
        JsonNode earlier = summary(out);
        Party run = new Party("run", file, "--sync", sync, "--trace", "--out", out);
        FailuresIT.awaitTrace(out, 1);

        Invocation stopped = run.interrupt();

        assertThat(stopped.status()).isEqualTo(1);
        assertThat(stopped.out()).contains("PARTIAL RESULTS. The figures go only to time ");
        assertThat(stopped.err()).contains("error: the run was stopped");
        assertThat(filesIn(out)).containsExactly("summary.json", "summary.partial.json", "trace.partial.csv");
        assertThat(summary(out)).isEqualTo(earlier);
        assertShelfIsRight(partial(out));
        Files.setLastModifiedTime(out.resolve("summary.json"), FileTime.fromMillis(0));
        assertThat(tandem("compare", out, out.resolve("summary.partial.json"))
                        .succeeds()
                        .err())
                .contains("stopped short, so these are the results of an earlier one", "its figures cover less time");
    }

    @Test
    void aPartnerWhoIsInterruptedKeepsItsFiguresAndIsNamedToTheOthers() throws Exception {
        Path file = scenario(LINE);
        Party rti = Party.rti(file);
        Party mill = rti.join(file, "Mill", folder);
        Party store = rti.join(file, "Store", folder);
        FailuresIT.awaitTrace(folder.resolve("Store"), 1);

        assertThat(store.interrupt().err()).contains("error: the run was stopped");

        assertShelfIsRight(partial(folder.resolve("Store")));
        assertThat(mill.end().err()).contains("federate Store was stopped");
        assertThat(rti.end().status()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ner", "sequential"})
    void aModelThatFailsLeavesTheOthersFigures(String sync) throws IOException {
        Path file = scenario("""
                time: {end: 100000}
                entities: {Part: {}, Odd: {size: int}}
                federates:
                  Mill:
                    model:
                      in: {type: source, entity: Part, first: 0, every: 1, to: Store}
                      odd: {type: source, entity: Odd, first: 50000, every: 1, to: {by: size, cases: {7: bin}}}
                      bin: {type: sink}
                  Store: {model: {shelf: {type: sink}}}
                links: [{from: Mill, to: Store, entity: Part, entry: shelf, travel: 5}]
                """);

        Invocation run = tandem("run", file, "--sync", sync, "--out", out);

        assertThat(run.err()).contains("error: federate Mill failed");
        assertThat(run.out()).contains("There are none for Mill.");
        assertShelfIsRight(partial(out));
    }

    @Test
    void anInterruptedStudyKeepsItsFinishedReplicationsAndSaysHowMany() throws IOException {
        Path file = scenario(RANDOM);
        Party run = new Party("run", file, "--replications", 10_000, "--set", "time.end=50000", "--out", out);
        run.awaitFile(out.resolve("summary.partial.json"));

        Invocation stopped = run.interrupt();

        JsonNode partial = partial(out);
        int finished = partial.get("replications_finished").asInt();
        assertThat(partial.get("replications_asked").asInt()).isEqualTo(10_000);
        assertThat(stopped.out()).containsPattern("PARTIAL RESULTS, of [\\d,]+ of 10,000 replications");
        assertThat(out.resolve("report.partial.html"))
                .content()
                .contains("PARTIAL RESULTS, of ", "the run was stopped");
        assertThat(Files.readAllLines(out.resolve("replications.partial.jsonl")))
                .hasSizeGreaterThan(finished);
        Path whole = folder.resolve("whole");
        tandem("run", file, "--replications", finished, "--set", "time.end=50000", "--out", whole)
                .succeeds();
        for (String field : List.of("federates", "intervals", "links")) {
            assertThat(partial.get(field)).isEqualTo(summary(whole).get(field));
        }
        assertThat(filesIn(whole)).noneMatch(name -> name.contains("partial"));
        assertThat(tandem("compare", out, whole).succeeds().err()).contains(" of the 10000 asked for");
    }

    /** The shelf has had one part for each whole time from 5 to where its figures go. */
    static void assertShelfIsRight(JsonNode partial) {
        long until = (long) partial.at("/federates/Store/until").asDouble();

        assertThat(partial.get("partial").asBoolean()).isTrue();
        assertThat(until).isGreaterThan(5);
        // A run may stop between two steps of one instant, before that instant's part has come.
        boolean atAnArrival = partial.at("/federates/Store/until").asDouble() == until;
        assertThat(partial.at("/federates/Store/blocks/shelf/count").asLong())
                .isBetween(until - (atAnArrival ? 5 : 4), until - 4);
    }

    static JsonNode partial(Path out) throws IOException {
        return new ObjectMapper().readTree(out.resolve("summary.partial.json").toFile());
    }

    private Path scenario(String text) throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), text);
    }
}
