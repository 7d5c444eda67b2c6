package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.SummaryWriter;
import io.tandemsim.cli.internal.study.ReplicationLog;
import io.tandemsim.csp.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Where a scenario's runs put what they produce on the way. Any thread may call it. */
public interface RunFiles {
    ScratchFolder scratch();

    /** Where the first replication's trace goes, if one is wanted. */
    Optional<Path> trace();

    void traceFailed(IOException cause) throws IOException;

    /** The outcome of a replication that need not be run, because an earlier command has finished it. */
    default Optional<Outcome> earlier(int replication, boolean isFirst) {
        return Optional.empty();
    }

    /** Takes a replication as soon as it has finished. */
    default void finished(int replication, Outcome outcome) {}

    /** Takes the replications that have finished so far, now and then. */
    default void checkpoint(Report soFar) {}

    /** For a run that is made only for its trace, and so fails with it. */
    record ForTrace(ScratchFolder scratch, Optional<Path> trace) implements RunFiles {
        @Override
        public void traceFailed(IOException cause) throws IOException {
            throw cause;
        }
    }

    /** For a run whose results are kept. Its finished replications are in the folder at once, in case it is killed. */
    record InFolder(ResultFolder folder, Optional<Path> trace, ReplicationLog log, IntPredicate mayReuse)
            implements RunFiles {
        /** A trace can be had only by running. */
        public boolean hasEarlier(int replication, boolean isFirst) {
            return log.hasEarlier(replication) && mayReuse.test(replication) && !(isFirst && trace.isPresent());
        }

        @Override
        public Optional<Outcome> earlier(int replication, boolean isFirst) {
            return hasEarlier(replication, isFirst) ? Optional.of(log.earlier(replication)) : Optional.empty();
        }

        @Override
        public ScratchFolder scratch() {
            return folder.scratch();
        }

        @Override
        public void traceFailed(IOException cause) {
            folder.giveUp(ResultFolder.TRACE, cause);
        }

        @Override
        public void finished(int replication, Outcome outcome) {
            log.add(replication, outcome);
        }

        @Override
        public void checkpoint(Report soFar) {
            try {
                log.sync();
                folder.checkpoint(file -> SummaryWriter.write(file, soFar));
            } catch (IOException | OutOfMemoryError e) {
                // The last checkpoint stands. If the trouble lasts, saving the results at the end reports it.
            }
        }
    }
}
