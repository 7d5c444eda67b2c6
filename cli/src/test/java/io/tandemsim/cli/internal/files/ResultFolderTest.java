package io.tandemsim.cli.internal.files;

import static io.tandemsim.cli.internal.files.ResultFolder.FIGURES;
import static io.tandemsim.cli.internal.files.ResultFolder.REPLICATIONS;
import static io.tandemsim.cli.internal.files.ResultFolder.REPORT;
import static io.tandemsim.cli.internal.files.ResultFolder.SUMMARY;
import static io.tandemsim.cli.internal.files.ResultFolder.TRACE;
import static io.tandemsim.cli.internal.files.ResultFolder.TRANSFERS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    @TempDir
    Path out;

    @Test
    void ifOneFileCannotBeReplacedNoneIsAndTheNewOnesAreKeptToo() throws IOException {
        commit("old", SUMMARY, TRACE, FIGURES);

        try (ResultFolder folder = ResultFolder.open(out)) {
            write(folder, "new", SUMMARY, FIGURES, REPORT);
            Files.createDirectory(out.resolve(REPORT));

            assertThatThrownBy(folder::commit)
                    .hasMessageStartingWith("cannot replace " + out.resolve(REPORT))
                    .hasMessageEndingWith(
                            "The earlier files are as they were, and the new ones are in " + out.resolve("new-1"));
        }

        assertThat(contents())
                .containsExactly(
                        "figures.csv=old",
                        "new-1/figures.csv=new",
                        "new-1/report.html=new",
                        "new-1/summary.json=new",
                        "summary.json=old",
                        "trace.csv=old");
    }

    @Test
    void theNextCommandFinishesAReplacementThatWasKilledHalfWay() throws IOException {
        Path scratch = killedRun();
        Files.writeString(scratch.resolve("removed-1"), "old");
        Files.writeString(out.resolve(FIGURES), "old");
        Files.writeString(scratch.resolve("staged-figures.csv"), "new");
        Files.writeString(scratch.resolve("staged-summary.json"), "new");
        Files.writeString(scratch.resolve("moves.json"), """
                {"moves": ["summary.json", ".tandem-1/removed-1", "figures.csv", ".tandem-1/removed-2",
                  ".tandem-1/staged-figures.csv", "figures.csv", ".tandem-1/staged-summary.json", "summary.json"]}""");

        ResultFolder.open(out).close();

        assertThat(contents()).containsExactly("figures.csv=new", "summary.json=new");
    }

    @Test
    void aSecondRunIsRefusedOnlyWhileTheFirstLivesAndWritesTheSameFiles() throws IOException {
        Files.writeString(killedRun().resolve("claim-" + SUMMARY), "1");

        try (ResultFolder first = ResultFolder.openForRun(out, SUMMARY)) {
            assertThatThrownBy(() -> ResultFolder.openForRun(out, SUMMARY))
                    .isInstanceOf(ScenarioException.class)
                    .hasMessageContaining("another run, process "
                            + ProcessHandle.current().pid() + ", is writing its results to " + out);
            ResultFolder.openForRun(out, TRANSFERS).close();
            write(first, "first", SUMMARY);
            first.commit();
        }
        ResultFolder.openForRun(out, SUMMARY).close();

        assertThat(contents()).containsExactly("summary.json=first");
    }

    @Test
    void onAFullDiskTheTraceMakesWayForTheSummary() throws IOException {
        try (ResultFolder folder = ResultFolder.open(out)) {
            Path trace = Files.writeString(folder.stage(TRACE), "rows");
            folder.write(SUMMARY, file -> {
                if (Files.exists(trace)) {
                    throw new IOException("No space left on device");
                }
                Files.writeString(file, "new");
            });
            folder.writeIfPossible(REPORT, file -> {
                Files.writeString(file, "half");
                throw new IOException("No space left on device");
            });
            folder.commit();

            assertThat(folder.losses())
                    .map(FileErrors::sentence)
                    .containsExactly(
                            "cannot keep trace.csv as well as the figures: No space left on device",
                            "cannot write " + out.resolve(REPORT) + ": No space left on device");
        }

        assertThat(contents()).containsExactly("summary.json=new");
    }

    @Test
    void thePartialFilesOfTwoRunsAreNeverMixedAndFinishedReplicationsNeverReplaced() throws IOException {
        commit("whole", SUMMARY);
        commitAsPartial("study", SUMMARY, REPLICATIONS);

        assertThat(commitAsPartial("second", SUMMARY, TRACE))
                .anyMatch(note -> note.endsWith("are now in " + out.resolve("stopped-1")));
        assertThat(commitAsPartial("third", SUMMARY)).contains("Replaced the partial results of an earlier run");

        assertThat(contents())
                .containsExactly(
                        "stopped-1/replications.partial.jsonl=study",
                        "stopped-1/summary.partial.json=study",
                        "summary.json=whole",
                        "summary.partial.json=third");
    }

    @Test
    void anErrorThatIsNotOfTheResultsIsNotBlamedOnThem() {
        assertThat(FailureReport.of(new SocketException("Too many open files")).message())
                .isEqualTo("a network connection failed: Too many open files");
        assertThat(FailureReport.of(new UncheckedIOException(new NoSuchFileException("a.csv")))
                        .message())
                .isEqualTo("a.csv does not exist");
    }

    /** Makes a scratch folder whose lock nobody holds. */
    private Path killedRun() throws IOException {
        Path scratch = Files.createDirectory(out.resolve(".tandem-1"));
        Files.createFile(scratch.resolve("lock"));
        return scratch;
    }

    private void commit(String text, String... names) throws IOException {
        try (ResultFolder folder = ResultFolder.open(out)) {
            write(folder, text, names);
            folder.commit();
        }
    }

    private List<String> commitAsPartial(String text, String... names) throws IOException {
        try (ResultFolder folder = ResultFolder.open(out)) {
            write(folder, text, names);
            return folder.commitAsPartial();
        }
    }

    private static void write(ResultFolder folder, String text, String... names) throws IOException {
        for (String name : names) {
            folder.write(name, file -> Files.writeString(file, text));
        }
    }

    private List<String> contents() throws IOException {
        List<String> contents = new ArrayList<>();
        try (Stream<Path> files = Files.walk(out)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                contents.add(out.relativize(file).toString().replace('\\', '/') + "=" + Files.readString(file));
            }
        }
        Collections.sort(contents);
        return contents;
    }
}
