package io.tandemsim.cli.internal.jvm;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.files.ScratchFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Child JVMs that run this same build of Tandem. None outlives {@link #close}, and none is started after it. */
public final class ChildJvms implements AutoCloseable {
    private final List<Process> processes = new ArrayList<>();
    private final ScratchFolder scratch;
    private boolean closed;

    /** The children's output and failure reports go to {@code scratch}. They are killed before that folder is removed. */
    public static ChildJvms in(ScratchFolder scratch) {
        ChildJvms children = new ChildJvms(scratch);
        scratch.beforeRemoval(children::close);
        return children;
    }

    private ChildJvms(ScratchFolder scratch) {
        this.scratch = scratch;
    }

    /** Starts a child that runs the {@code tandem} command with these arguments, and reads {@code input} on standard input. */
    public synchronized ChildJvm start(List<String> arguments, byte[] input) throws IOException {
        if (closed) {
            throw new IOException("the run was interrupted");
        }
        Path output = scratch.file("output." + processes.size());
        Path report = scratch.file("failure." + processes.size());
        List<String> command = JavaCommand.of(List.of(), List.of(), FailureReport.requestIn(report, arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        processes.add(process);
        try (OutputStream in = process.getOutputStream()) {
            in.write(input);
        } catch (IOException alreadyDead) {
            // The child's exit is noticed like any other, and its report or output gives the cause.
        }
        return new ChildJvm(process, output, report);
    }

    /** Waits for the children to exit by themselves, for at most this long in total. */
    public void awaitExit(Duration maxWait) throws InterruptedException {
        long deadline = System.nanoTime() + maxWait.toNanos();
        for (Process process : processes) {
            process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        // A child may have started a simulation package's process. Kill those too, because a package that hangs would
        // never notice that its parent has gone.
        List<ProcessHandle> packages =
                processes.stream().flatMap(Process::descendants).toList();
        processes.forEach(Process::destroyForcibly);
        packages.forEach(ProcessHandle::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
    }
}
