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

    @Option(
            names = "--warm-up",
            paramLabel = "FRAMES",
            description =
                    "Untimed frames of a made-up world first, for the JIT compiler. Default: 10000 for load and in real time, else 0.")
    @Nullable
    String warmUp;

    /** The node's position and the first node's port, for a process that the first has started. */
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
