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

/** JVMs that each run one {@code tandem} command after another, so that a benchmark can warm processes up as it does threads. */
public final class JvmPool implements AutoCloseable {
    /** Starts the line that holds a {@link Reply}. A user's RTI may print anything on the lines before it. */
    private static final String REPLY_MARKER = "\u0004reply ";

    private static final ObjectMapper JSON = new ObjectMapper();

    /** The cause, where a command did not end well. The JVMs have then been ended, and the next run starts others. */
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

    /** Runs the commands at once, each in a JVM of its own, and fails if any does. */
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

    /** How long the JIT compilers of its JVMs have worked so far. */
    long millisCompiling() {
        return workers.stream()
                .mapToLong(worker -> worker.millisCompiling.get())
                .sum();
    }

    /** The same for this JVM, or 0 if it does not say. */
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

    /** What each of the JVMs runs. It is no command for users. */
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
