package io.tandemsim.cli.internal.dtss;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.options.NetworkOptions;
import io.tandemsim.cli.internal.options.RtiOptions;
import io.tandemsim.dtss.Tempo;
import io.tandemsim.ets.Node;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how the nodes of a time-stepped world run. None of them changes its results. */
final class NodeOptions {
    static final String CHILD = "--internal-node";

    /** How nodes exchange each frame's messages. */
    enum Transport {
        TCP,
        RTI,
        THREADS,
        HLA
    }

    @Option(names = "--realtime", description = "Run in real time, and count the frames that finish late.")
    boolean realTime;

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "How nodes exchange data. tcp (default): a process for each node, connected directly. rti:"
                    + " a process for each node, connected through Tandem's run-time infrastructure (RTI)."
                    + " threads: all nodes in one process. hla: through your own High Level Architecture (HLA)"
                    + " RTI.")
    Transport transport = Transport.TCP;

    @Option(
            names = "--warm-up",
            paramLabel = "FRAMES",
            description = "First run this many untimed frames of a dummy scenario, so that Java has optimised"
                    + " Tandem's code. Default: 10000 for 'dtss load' and with --realtime, otherwise 0.")
    @Nullable
    String warmUp;

    /** Set only in a process that the first node has started: this node's index, and the first node's port. */
    @Option(names = CHILD, hidden = true, split = ",")
    int[] child = {};

    @Mixin
    RtiOptions rti = new RtiOptions();

    @Mixin
    NetworkOptions network = new NetworkOptions();

    Tempo tempo(boolean timed) {
        String frames = warmUp != null ? warmUp : timed || realTime ? "10000" : "0";
        return new Tempo(
                realTime, (int) Node.option("--warm-up", frames, warning -> {}).integer(0, 100_000));
    }

    boolean isChild() {
        return child.length == 2;
    }

    boolean needsRelaunch(Subcommand command) {
        return rti.needsRelaunch(transport == Transport.HLA ? TransportOption.HLA : TransportOption.TCP, command);
    }

    String transportName() {
        return transport.name().toLowerCase(Locale.ROOT);
    }
}
