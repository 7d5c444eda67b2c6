package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.ets.Federate;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The files in the scratch folder by which a federate's process tells its parent of each replication. */
record ChildFiles(Path folder, Federate federate) {
    Path warnings() {
        return folder.resolve("warnings." + federate.index());
    }

    Path printed(int replication) {
        return ModelLogs.printedFile(folder, federate, replication);
    }

    /** An {@link OutcomeFile}, which is there as soon as the figures are known. */
    Path outcome(int replication) {
        return file("outcome", replication);
    }

    /** A {@link FailureReport}, if the replication has failed. */
    Path failure(int replication) {
        return file("failure", replication);
    }

    /** An empty file, which is there once the model's program has ended and the other files are complete. */
    Path ended(int replication) {
        return file("ended", replication);
    }

    void delete(int replication) {
        Stream.of(outcome(replication), failure(replication), ended(replication))
                .forEach(file -> file.toFile().delete());
    }

    private Path file(String kind, int replication) {
        return folder.resolve(kind + "." + federate.index() + "." + replication);
    }
}
