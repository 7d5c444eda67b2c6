package io.tandemsim.cli;

import java.util.Locale;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how the nodes of a time-stepped world run. None of them changes its results. */
final class NodeOptions {
    static final String CHILD = "--internal-node";

    /** What carries the frames. */
    enum Transport {
        TCP,
        RTI,
        THREADS,
        HLA
    }

    @Option(names = "--realtime", description = "Keep to the wall clock, and count late frames.")
    boolean realTime;

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "tcp (default): peer to peer, a process each. rti: a process each, through Tandem's RTI."
                    + " threads: one JVM and the embedded RTI. hla: your own RTI.")
    Transport transport = Transport.TCP;

    /** The node's position and the first node's port, for a process that the first has started. */
    @Option(names = CHILD, hidden = true, split = ",")
    int[] child = {};

    @Mixin
    RtiOptions rti = new RtiOptions();

    @Mixin
    NetworkOptions network = new NetworkOptions();

    boolean isChild() {
        return child.length == 2;
    }

    boolean needsRti(Subcommand command) {
        return rti.isStillNeeded(transport == Transport.HLA ? TransportOption.HLA : TransportOption.TCP, command);
    }

    String transportName() {
        return transport.name().toLowerCase(Locale.ROOT);
    }
}
