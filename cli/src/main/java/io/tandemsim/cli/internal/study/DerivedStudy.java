package io.tandemsim.cli.internal.study;
import io.tandemsim.cli.internal.results.WaitStatistics;
import java.nio.file.Path;
import io.tandemsim.ets.Scenario;
import io.tandemsim.cli.internal.results.CsvTables;
import java.util.Optional;
import io.tandemsim.cli.internal.files.FileErrors;
import java.io.IOException;
import io.tandemsim.cli.internal.results.Study;
import java.nio.file.Files;
import java.time.Duration;
import io.tandemsim.cli.internal.files.ResultFolder;
import java.io.Writer;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.csp.Outcome;
import static java.util.Objects.requireNonNull;

/** Writes the results of a study that is put together from saved replications, and is not run. */
final class DerivedStudy {
    /** Gives one replication's outcome, with the federates and links of this scenario. */
    interface Source {
        Outcome outcome(int number, Scenario scenario);
    }

    private DerivedStudy() {}

    /** Stages {@code replications.jsonl} in the folder, and returns the report. Its wall time is the sum over the replications. */
    static Report stage(StudyHeader header, Report.Subject subject, Source source, ResultFolder folder) throws IOException {
        Study study = null;
        Duration wallTime = Duration.ZERO;
        try (Writer log = Files.newBufferedWriter(folder.stage(ResultFolder.REPLICATIONS))) {
            log.write(header.line() + "\n");
            for (int number : header.range().numbers().toArray()) {
                Outcome outcome = source.outcome(number, subject.scenario());
                log.write(ReplicationLine.of(number, outcome) + "\n");
                wallTime = wallTime.plus(outcome.wallTime());
                if (study == null) {
                    study = new Study(outcome);
                } else {
                    study.add(outcome);
                }
            }
        } catch (IOException e) {
            throw FileErrors.cannot("write " + folder.path().resolve(ResultFolder.REPLICATIONS), e);
        }
        return new Report(subject, requireNonNull(study), wallTime, new WaitStatistics(), Optional.empty());
    }

    static ResultFolder open(Path folder) throws IOException {
        CsvTables.refuseToReplaceOthers(folder);
        return ResultFolder.openForRun(folder, ResultFolder.SUMMARY);
    }
}
