package io.tandemsim.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.cli.Invocation;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.cli.internal.results.SummaryWriter;
import io.tandemsim.cli.internal.results.WaitStatistics;
import io.tandemsim.csp.Outcome;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplicationLogTest {
    private static final Path SCENARIO = Path.of("../scenarios/clinic.yaml");

    @TempDir
    Path out;

    @Test
    void theSummaryCanBeRebuiltExactlyAndATornLastLineLosesOnlyItself() throws IOException {
        Invocation.tandem("run", SCENARIO, "--replications", 3, "--out", out).succeeds();
        Scenario scenario = Scenario.of(Node.read(SCENARIO, warning -> {}));
        Path log = out.resolve("replications.jsonl");

        SortedMap<Integer, Outcome> outcomes = ReplicationLog.read(log, scenario);
        Study study = new Study(outcomes.get(1));
        outcomes.tailMap(2).values().forEach(study::add);
        Path rebuilt = Files.createDirectory(out.resolve("rebuilt"));
        SummaryWriter.write(
                rebuilt.resolve("summary.json"),
                new Report(
                        scenario,
                        List.of(),
                        TransportOption.THREADS,
                        Optional.empty(),
                        study,
                        Duration.ZERO,
                        new WaitStatistics(),
                        Optional.empty()));

        assertThat(outcomes).containsOnlyKeys(1, 2, 3);
        assertThat(withoutWallTime(rebuilt)).isEqualTo(withoutWallTime(out));

        String text = Files.readString(log);
        Files.writeString(log, text.substring(0, text.length() - 100));
        assertThat(ReplicationLog.read(log, scenario)).hasSize(2);
    }

    private static String withoutWallTime(Path folder) throws IOException {
        return Files.readString(folder.resolve("summary.json")).replaceFirst("\"wall_seconds\".*", "");
    }
}
