package io.tandemsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.csp.FederationException;
import io.tandemsim.rti.internal.Daemons;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;

/** Lets a child process stand in for this one. The pipe to its input carries nothing, and closes when this one dies. */
final class Relay {
    private Relay() {}

    static int run(List<String> commandLine, Subcommand command) throws IOException, InterruptedException {
        Process child = new ProcessBuilder(commandLine).start();
        try {
            Thread out = Daemons.start("relay", () -> copy(child.getInputStream(), command.out()));
            Thread err = Daemons.start("relay", () -> copy(child.getErrorStream(), command.err()));
            int status = child.waitFor();
            out.join(1000);
            err.join(1000);
            if (status < Tandem.DONE || status > Tandem.BAD_INPUT) {
                throw new FederationException("the JVM that holds the RTI ended with status " + status);
            }
            return status;
        } finally {
            child.destroy();
        }
    }

    /** For the child to call. */
    static void endWithParent() {
        Daemons.start("parent", () -> {
            copy(System.in, new PrintWriter(Writer.nullWriter()));
            System.exit(Tandem.FAILED);
        });
    }

    private static void copy(InputStream from, PrintWriter to) {
        try (BufferedReader lines = new BufferedReader(new InputStreamReader(from, UTF_8))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                to.println(line);
                to.flush();
            }
        } catch (IOException closed) {
            // That is the end of it too.
        }
    }
}
