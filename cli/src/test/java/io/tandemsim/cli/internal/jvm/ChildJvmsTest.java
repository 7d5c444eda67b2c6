package io.tandemsim.cli.internal.jvm;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.cli.Invocation;
import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.files.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a parent process learns why a child failed. */
class ChildJvmsTest {
    @TempDir
    Path folder;

    @Test
    void aChildReportsItsFailureAsDataAndPrintsNothingOfIt() throws Exception {
        String missing = folder.resolve("missing.yaml").toString();
        try (ScratchFolder scratch = ScratchFolder.in(folder);
                ChildJvms children = ChildJvms.in(scratch)) {
            ChildJvm child =
                    children.start(JavaCommand.Compilers.QUICK, List.of("dtss", "run", "--", missing), new byte[0]);

            assertThat(awaitAbort(child)).isEqualTo("lost node east: its process ended with status 2");
            FailureReport report = child.failure().orElseThrow();
            assertThat(report.kind()).isEqualTo(FailureReport.Kind.BAD_INPUT);
            assertThat(report.status()).isEqualTo(2);
            assertThat(report.message()).startsWith(missing);
            assertThat(child.diedWithoutReport()).isFalse();
            assertThat(child.lastOutput("east")).containsOnlyOnce("east: error: " + missing);
        }
    }

    @Test
    void aChildThatDiesWithoutAReportIsExplainedByItsOutput() throws Exception {
        try (ScratchFolder scratch = ScratchFolder.in(folder);
                ChildJvms children = ChildJvms.in(scratch)) {
            // A folder in the place of the report's draft keeps the child from reporting.
            Files.createDirectory(scratch.file("failure.0.draft"));
            ChildJvm child = children.start(JavaCommand.Compilers.QUICK, List.of("check", "missing.yaml"), new byte[0]);

            awaitAbort(child);

            assertThat(child.failure()).isEmpty();
            assertThat(child.diedWithoutReport()).isTrue();
            assertThat(child.lastOutput("east")).contains("\n  east: error: missing.yaml");
        }
    }

    @Test
    void aModelsOwnFailureIsReportedAsSuch() throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                Files.readString(Path.of("../scenarios/bicycle-factory.yaml"))
                        .replace("entry: rework,", "entry: rework, lookahead: 500,"));
        Path file = folder.resolve("report");

        Invocation run = tandem(FailureReport.requestIn(file, List.of("run", scenario.toString(), "--out=" + folder)));

        FailureReport report = FailureReport.read(file).orElseThrow();
        assertThat(report.kind()).isEqualTo(FailureReport.Kind.RUN_FAILED);
        assertThat(report.message()).startsWith("federate BAL failed: ");
        assertThat(List.of(report.status(), run.status())).containsOnly(1);
    }

    @Test
    void aMessageSurvivesWhateverItHoldsAndDoesNotOutliveTheNextRequest() throws IOException {
        Path file = folder.resolve("report");
        FailureReport report = FailureReport.of(FailureReport.Kind.ABORTED, "error: \"K\u00f6ln\"\n  | cut at \ud83d");

        report.write(file);
        assertThat(FailureReport.read(file)).contains(report);

        FailureReport.requestIn(file, List.of("run"));
        assertThat(FailureReport.read(file)).isEmpty();
    }

    private static String awaitAbort(ChildJvm child) throws Exception {
        CompletableFuture<String> reason = new CompletableFuture<>();
        child.abortIfItFails("node east", reason::complete);
        return reason.get(60, TimeUnit.SECONDS);
    }
}
