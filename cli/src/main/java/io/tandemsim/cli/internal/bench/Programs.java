package io.tandemsim.cli.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.process.ProcessTree;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** Runs the programs that a benchmark times as whole processes. */
final class Programs {
    /** A Java program that does nothing, to show how long a JVM takes to start. */
    static final class EmptyProgram {
        private EmptyProgram() {}

        public static void main(String[] arguments) {
            // Only the JVM's start and exit are timed.
        }
    }

    private Programs() {}

    /** Returns the command line of a JVM that runs one of Tandem's classes, without this JVM's options. */
    static List<String> java(Class<?> main, List<String> arguments) {
        return Stream.concat(
                        Stream.of(
                                JavaCommand.java(),
                                "-XX:+UseSerialGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                main.getName()),
                        arguments.stream())
                .toList();
    }

    /** Returns the command line that starts Tandem as a user does. An argument that is a list is spread out. */
    static List<String> tandem(Object... arguments) {
        return Stream.concat(
                        Stream.of(Installation.launcher()),
                        Stream.of(arguments)
                                .flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each)))
                .map(String::valueOf)
                .toList();
    }

    /** Returns a port on which a program of this machine can listen. */
    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    /** Runs a program, and returns the seconds from its start to its exit. */
    static double seconds(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        output(command);
        return (System.nanoTime() - start) / 1e9;
    }

    /** Runs programs at the same time, and returns the seconds from their start until the last has ended. */
    static double secondsTogether(List<List<String>> commands) throws InterruptedException {
        long start = System.nanoTime();
        runTogether(commands);
        return (System.nanoTime() - start) / 1e9;
    }

    /** Runs programs at the same time, until all have ended. Throws if one of them fails. */
    static void runTogether(List<List<String>> commands) throws InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool(work -> Daemons.create("program", work));
        try {
            for (Future<String> ended : threads.invokeAll(commands.stream()
                    .<Callable<String>>map(command -> () -> output(command))
                    .toList())) {
                ended.get();
            }
        } catch (ExecutionException e) {
            throw new FederationException(
                    String.valueOf(requireNonNull(e.getCause()).getMessage()), e);
        } finally {
            threads.shutdownNow();
        }
    }

    /** Runs a program, and returns all that it printed. Throws if the program fails. */
    static String output(List<String> command) throws IOException, InterruptedException {
        ProcessTree tree = ProcessTree.start(new ProcessBuilder(command).redirectErrorStream(true));
        Process process = tree.root();
        try {
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new FederationException(command.get(0) + " failed:\n" + output);
            }
            return output;
        } finally {
            tree.end();
        }
    }
}
