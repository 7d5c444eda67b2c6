package io.tandemsim.cli.internal.study;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.CsvTables;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.cli.internal.results.WaitStatistics;
import io.tandemsim.csp.Outcome;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Writes the results of a study that is put together from saved replications, and is not run. */
final class DerivedStudy {
    /** Gives one replication's outcome, with the federates and links of this scenario. */
    interface Source {
        Outcome outcome(int number, Scenario scenario);
    }

    private DerivedStudy() {}

    /** Stages {@code replications.jsonl} in the folder, and returns the report. Its wall time is the sum over the replications. */
    static Report stage(StudyHeader header, Report.Subject subject, Source source, ResultFolder folder)
            throws IOException {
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
