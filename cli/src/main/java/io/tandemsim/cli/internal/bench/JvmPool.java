package io.tandemsim.cli.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.cli.internal.jvm.ParentWatchdog;
import io.tandemsim.csp.FederationException;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;

/**
 * A pool of JVMs that each run one {@code tandem} command after another. Reusing them lets a benchmark warm up
 * processes as it warms up threads.
 */
public final class JvmPool implements AutoCloseable {
    /** Starts the line that holds a {@link Reply}. A user's RTI may print anything on the lines before it. */
    private static final String REPLY_MARKER = "\u0004reply ";

    private static final ObjectMapper JSON = new ObjectMapper();

    /**
     * The cause of a failure in which a worker's command failed. The pool has then killed all its JVMs, and the next
     * run starts new ones.
     */
    static final class WorkerException extends Exception {
        private static final long serialVersionUID = 1;

        WorkerException(Throwable cause) {
            super(cause.getMessage(), cause);
        }
    }

    private record Worker(Process process, BufferedReader output, AtomicLong millisCompiling) {}

    /** What a worker sends, as JSON, after each command: its exit status, and the worker's {@link #ownMillisCompiling}. */
    record Reply(int status, long millisCompiling) {}

    private final List<String> options;
    private final List<Path> jars;
    private final ScratchFolder scratch;
    private final List<Worker> workers = new CopyOnWriteArrayList<>();

    JvmPool(List<String> options, List<Path> jars, ScratchFolder scratch) {
        this.scratch = scratch;
        this.options = options;
        this.jars = jars;
    }

    /** Runs the commands at the same time, each in its own JVM. Throws if any of them fails. */
    void run(List<List<String>> commands) throws IOException, InterruptedException {
        while (workers.size() < commands.size()) {
            Process process = new ProcessBuilder(JavaCommand.of(options, jars, List.of(WorkerCommand.NAME)))
                    .redirectErrorStream(true)
                    .start();
            workers.add(new Worker(process, process.inputReader(UTF_8), new AtomicLong()));
        }
        CompletionService<Reply> ended = new ExecutorCompletionService<>(work -> Daemons.start("jvm-pool", work));
        for (int i = 0; i < commands.size(); i++) {
            Worker worker = workers.get(i);
            List<String> command = commands.get(i);
            Path report = scratch.file("failure." + i);
            ended.submit(() -> ask(worker, command, report));
        }
        for (int left = commands.size(); left > 0; left--) {
            try {
                ended.take().get();
            } catch (ExecutionException e) {
                close();
                WorkerException failure = new WorkerException(Objects.requireNonNullElse(e.getCause(), e));
                throw new FederationException("a benchmark's process failed: " + failure.getMessage(), failure);
            }
        }
    }

    /** Returns how long the JIT compilers of the pool's JVMs have worked so far. */
    long millisCompiling() {
        return workers.stream()
                .mapToLong(worker -> worker.millisCompiling.get())
                .sum();
    }

    /** Returns how long this JVM's JIT compilers have worked so far, or 0 if the JVM does not report that. */
    static long ownMillisCompiling() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }

    @Override
    public void close() {
        workers.forEach(worker -> worker.process.destroyForcibly().onExit().join());
        workers.clear();
    }

    private static Reply ask(Worker worker, List<String> command, Path reportFile) throws IOException {
        String request = JSON.writeValueAsString(FailureReport.requestIn(reportFile, command));
        worker.process.getOutputStream().write((request + "\n").getBytes(UTF_8));
        worker.process.getOutputStream().flush();
        StringBuilder output = new StringBuilder();
        String line = worker.output.readLine();
        for (; line != null && !line.startsWith(REPLY_MARKER); line = worker.output.readLine()) {
            output.append('\n').append(line);
        }
        Reply reply = line == null ? null : JSON.readValue(line.substring(REPLY_MARKER.length()), Reply.class);
        if (reply == null || reply.status() != ExitStatus.DONE) {
            FailureReport.read(reportFile)
                    .ifPresent(report -> output.append('\n').append(report.text()));
            throw new IOException("tandem " + String.join(" ", command) + output);
        }
        worker.millisCompiling.set(reply.millisCompiling());
        return reply;
    }

    /** The hidden command that each worker runs. It reads commands from standard input, one JSON array on each line. */
    @Command(name = WorkerCommand.NAME, hidden = true)
    public static final class WorkerCommand extends Subcommand {
        static final String NAME = "internal-bench-worker";

        @Override
        public Integer call() throws IOException, InterruptedException {
            BlockingQueue<String> commands = new LinkedBlockingQueue<>();
            ParentWatchdog.exitWithParent(commands::add);
            while (true) {
                int status = runCommand(
                        new PrintWriter(Writer.nullWriter()), out(), JSON.readValue(commands.take(), String[].class));
                out().println();
                out().println(REPLY_MARKER + JSON.writeValueAsString(new Reply(status, ownMillisCompiling())));
            }
        }
    }
}
