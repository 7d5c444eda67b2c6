package io.tandemsim.cli.internal.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.jvm.ChildJvms;
import io.tandemsim.csp.FederationException;
import io.tandemsim.dtss.World;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The processes of all but the first node. Each runs the same command as this one, and is told which node it is. */
final class NodeProcesses implements AutoCloseable {
    private static final Duration EXIT_GRACE = Duration.ofSeconds(2);

    private final Subcommand command;
    private final World world;
    private final Network network;
    private final ScratchFolder scratch;
    private final ChildJvms children = new ChildJvms();
    private final Map<Path, Process> processes = new LinkedHashMap<>();

    NodeProcesses(Subcommand command, World world, Network network, ScratchFolder scratch) {
        this.command = command;
        this.world = world;
        this.network = network;
        this.scratch = scratch;
        scratch.beforeRemoval(children::close);
    }

    /** {@code abort} is told of one that dies, since it may do so before it has connected. */
    @SuppressWarnings("FutureReturnValueIgnored") // Aborting cannot fail.
    void start(int port, Consumer<String> abort) throws IOException {
        for (int node = 1; node < world.nodes().size(); node++) {
            String name = world.nodes().get(node).name();
            List<String> arguments =
                    new ArrayList<>(command.commandLine().getParseResult().originalArgs());
            arguments.add(
                    arguments.indexOf(command.commandLine().getCommandName()) + 1,
                    NodeOptions.CHILD + "=" + node + "," + port);
            Path output = scratch.file("output." + node);
            Process process = children.start(arguments, network.secretFor(name), output);
            processes.put(output, process);
            process.onExit().thenRun(() -> {
                if (process.exitValue() != ExitStatus.DONE) {
                    abort.accept("lost node " + name + ": its process ended with status " + process.exitValue());
                }
            });
        }
    }

    /** The failure, in the words of a node that could not start if there was one. */
    RuntimeException explain(AbortedException failure) throws IOException, InterruptedException {
        children.awaitExit(EXIT_GRACE);
        for (Map.Entry<Path, Process> child : processes.entrySet()) {
            String said = new String(Files.readAllBytes(child.getKey()), UTF_8)
                    .strip()
                    .replaceFirst("(?s).*?error: ", "");
            if (!child.getValue().isAlive() && child.getValue().exitValue() == ExitStatus.BAD_INPUT) {
                return new RefusedException(said, failure);
            }
            if (said.startsWith("object ")) {
                return new FederationException(said, failure);
            }
        }
        return failure;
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
