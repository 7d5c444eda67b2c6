package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how to run a whole federation. None of them changes its results. */
public final class RunOptions {
    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "How federates keep their clocks in step: ${COMPLETION-CANDIDATES}. Default: ner, or tar with"
                    + " --transport hla." + SyncOption.MEANINGS + SyncOption.SEQUENTIAL_MEANING)
    @Nullable
    SyncOption chosen;

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "Where federates run: threads for all in this process, tcp for a process each, or hla for"
                    + " your own High Level Architecture (HLA) run-time infrastructure. Default: ${DEFAULT-VALUE}.")
    public TransportOption transport = TransportOption.THREADS;

    @Mixin
    public PackageOptions packages = new PackageOptions();

    @Mixin
    public RtiOptions rti = new RtiOptions();

    @Mixin
    public WaitOptions waits = new WaitOptions();

    public SyncOption sync() {
        return chosen != null ? chosen : transport == TransportOption.HLA ? SyncOption.TAR : SyncOption.NER;
    }

    /** Whether the command must start again, in a JVM that has the user's RTI. */
    public boolean needsRelaunch(Subcommand command) {
        return rti.needsRelaunch(sync() == SyncOption.SEQUENTIAL ? TransportOption.THREADS : transport, command);
    }
}
