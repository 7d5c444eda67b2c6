package io.tandemsim.cli.internal.jvm;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Other JVMs that run this same Tandem. None outlives {@link #close}, and none is started after it. */
public final class ChildJvms implements AutoCloseable {
    private final List<Process> processes = new ArrayList<>();
    private boolean closed;

    /** Starts one, gives it {@code input}, and sends all that it prints to {@code output}. */
    public synchronized Process start(List<String> arguments, byte[] input, Path output) throws IOException {
        if (closed) {
            throw new IOException("the run was interrupted");
        }
        List<String> command = JavaCommand.of(List.of(), List.of(), arguments);
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        processes.add(process);
        try (OutputStream in = process.getOutputStream()) {
            in.write(input);
        } catch (IOException alreadyDead) {
            // Its exit is noticed like any other, and its output says why.
        }
        return process;
    }

    /** Gives them this long, between them, to end by themselves. */
    public void awaitExit(Duration maxWait) throws InterruptedException {
        long deadline = System.nanoTime() + maxWait.toNanos();
        for (Process process : processes) {
            process.waitFor(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        // A federate's package is a process too, and one that hangs would never notice that it is alone.
        List<ProcessHandle> packages =
                processes.stream().flatMap(Process::descendants).toList();
        processes.forEach(Process::destroyForcibly);
        packages.forEach(ProcessHandle::destroyForcibly);
        processes.forEach(process -> process.onExit().join());
    }
}
