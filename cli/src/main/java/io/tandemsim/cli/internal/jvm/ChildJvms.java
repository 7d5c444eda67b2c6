package io.tandemsim.cli.internal.jvm;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.csp.internal.process.ProcessTree;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Child JVMs that run this same build of Tandem. None outlives {@link #close}, or this process. */
public final class ChildJvms implements AutoCloseable {
    private final List<ProcessTree> processes = new ArrayList<>();
    private final ScratchFolder scratch;

    /** The children's output and failure reports go to {@code scratch}, which must be closed after this. */
    public static ChildJvms in(ScratchFolder scratch) {
        return new ChildJvms(scratch);
    }

    private ChildJvms(ScratchFolder scratch) {
        this.scratch = scratch;
    }

    /** Starts a child that runs the {@code tandem} command with these arguments, and reads {@code input} on standard input. */
    public ChildJvm start(JavaCommand.Compilers compilers, List<String> arguments, byte[] input) throws IOException {

        Path output = scratch.file("output." + processes.size());
        Path report = scratch.file("failure." + processes.size());
        List<String> command =
                JavaCommand.of(compilers, List.of(), List.of(), FailureReport.requestIn(report, arguments));
        ProcessTree tree;
        try {
            tree = ProcessTree.start(
                    new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile()));
        } catch (IOException e) {
            throw FileErrors.cannot("start another Java process", e);
        }
        processes.add(tree);
        Process process = tree.root();
        try (OutputStream in = process.getOutputStream()) {
            in.write(input);
        } catch (IOException alreadyDead) {
            // The child's exit is noticed like any other, and its report or output gives the cause.
        }
        return new ChildJvm(process, output, report);
    }

    /** Waits for the children to exit by themselves, for at most this long in total, and returns whether all have. */
    public boolean awaitExit(Duration maxWait) throws InterruptedException {
        long deadline = System.nanoTime() + maxWait.toNanos();
        boolean all = true;
        for (ProcessTree tree : processes) {
            all &= tree.root().waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
        return all;
    }

    @Override
    public void close() {
        processes.forEach(ProcessTree::end);
        processes.forEach(tree -> tree.root().onExit().join());
        processes.clear();
    }
}
