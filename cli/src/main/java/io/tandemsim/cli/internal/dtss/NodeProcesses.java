package io.tandemsim.cli.internal.dtss;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.jvm.ChildJvm;
import io.tandemsim.cli.internal.jvm.ChildJvms;
import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.csp.FederationException;
import io.tandemsim.dtss.World;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The processes of all nodes but the first. Each runs the same command as this process, with an option that says which
 * node it is.
 */
final class NodeProcesses implements AutoCloseable {
    private static final Duration EXIT_GRACE = Duration.ofSeconds(2);

    private final Subcommand command;
    private final World world;
    private final Network network;
    private final ChildJvms children;
    private final Map<String, ChildJvm> processes = new LinkedHashMap<>();

    NodeProcesses(Subcommand command, World world, Network network, ScratchFolder scratch) {
        this.command = command;
        this.world = world;
        this.network = network;
        this.children = ChildJvms.in(scratch);
    }

    /** Starts the nodes. {@code abort} is called if one dies, since that may happen before it has connected. */
    void start(int port, Consumer<String> abort) throws IOException {
        for (int node = 1; node < world.nodes().size(); node++) {
            String name = world.nodes().get(node).name();
            List<String> arguments =
                    new ArrayList<>(command.commandLine().getParseResult().originalArgs());
            arguments.add(
                    arguments.indexOf(command.commandLine().getCommandName()) + 1,
                    NodeOptions.CHILD + "=" + node + "," + port);
            ChildJvm child = children.start(JavaCommand.Compilers.ALL, arguments, network.secretFor(name));
            processes.put(name, child);
            child.abortIfItFails("node " + name, abort);
        }
    }

    /**
     * Returns the cause that a node reported, if it refused its input or one of its objects failed. Otherwise returns
     * {@code failure}, with the last output of any node that died without a report.
     */
    RuntimeException explain(AbortedException failure) throws IOException, InterruptedException {
        children.awaitExit(EXIT_GRACE);
        StringBuilder output = new StringBuilder();
        for (Map.Entry<String, ChildJvm> child : processes.entrySet()) {
            Optional<FailureReport> report = child.getValue().failure();
            if (report.isPresent() && report.get().kind() == FailureReport.Kind.BAD_INPUT) {
                return new RefusedException(report.get().message(), failure);
            }
            if (report.isPresent() && report.get().kind() == FailureReport.Kind.RUN_FAILED) {
                return new FederationException(report.get().message(), failure);
            }
            if (child.getValue().diedWithoutReport()) {
                output.append(child.getValue().lastOutput(child.getKey()));
            }
        }
        return output.isEmpty() ? failure : new FederationException(failure.getMessage() + output, failure);
    }

    @Override
    public void close() {
        try {
            children.awaitExit(EXIT_GRACE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        children.close();
    }
}
