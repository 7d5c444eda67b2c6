package io.tandemsim.cli.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.process.ProcessTree;
import java.io.IOException;
import java.util.List;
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

    /** Runs a program, and returns the seconds from its start to its exit. */
    static double seconds(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        output(command);
        return (System.nanoTime() - start) / 1e9;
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
