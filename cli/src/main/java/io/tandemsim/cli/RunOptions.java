package io.tandemsim.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to run a whole federation. None of them changes its results. */
final class RunOptions {
    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "How to keep time: ${COMPLETION-CANDIDATES}. Default: ner, or tar on an IEEE 1516e RTI.")
    @Nullable
    SyncOption chosen;

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description =
                    "Where federates run: threads, tcp for a process each, or hla for your own RTI. Default: ${DEFAULT-VALUE}.")
    TransportOption transport = TransportOption.THREADS;

    @Mixin
    RtiOptions rti = new RtiOptions();

    @Mixin
    WaitOptions waits = new WaitOptions();

    SyncOption sync() {
        return chosen != null ? chosen : transport == TransportOption.HLA ? SyncOption.TAR : SyncOption.NER;
    }

    /** Whether the command must start again, in a JVM that has the user's RTI. */
    boolean needsRti(Subcommand command) {
        return rti.isStillNeeded(sync() == SyncOption.SEQUENTIAL ? TransportOption.THREADS : transport, command);
    }
}
