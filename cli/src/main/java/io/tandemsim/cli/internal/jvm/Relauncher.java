package io.tandemsim.cli.internal.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.csp.FederationException;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs a command in a child JVM in place of this one, and passes on the child's output and exit status. The child uses
 * {@link ParentWatchdog} to exit if this process dies.
 */
public final class Relauncher {

    private Relauncher() {}

    public static int run(List<String> commandLine, Subcommand command) throws IOException, InterruptedException {
        Process child;
        try {
            child = new ProcessBuilder(commandLine).start();
        } catch (IOException e) {
            throw FileErrors.cannot("start a Java process for the RTI", e);
        }
        StopSignal.Delay delay = StopSignal.whileSaving();
        try (delay) {
            Thread out = Daemons.start("relay", () -> copy(child.getInputStream(), command.out()));
            Thread err = Daemons.start("relay", () -> copy(child.getErrorStream(), command.err()));
            boolean stopped = false;
            try {
                child.waitFor();
            } catch (InterruptedException e) {
                // The child saves what it has, and limits its own time for that.
                stopped = true;
                child.getOutputStream().close();
                Uninterruptibly.await(Uninterruptibly.FOR_EVER, nanos -> child.waitFor(nanos, TimeUnit.NANOSECONDS));
            }
            int status = child.exitValue();
            out.join(1000);
            err.join(1000);
            if (!stopped && (status < ExitStatus.DONE || status > ExitStatus.BAD_INPUT)) {
                throw new FederationException("the JVM that holds the RTI ended with status " + status);
            }
            return status;
        } finally {
            child.destroy();
        }
    }

    private static void copy(InputStream from, PrintWriter to) {
        try (Reader text = new InputStreamReader(from, UTF_8)) {
            char[] buffer = new char[8192];
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                to.write(buffer, 0, count);
                to.flush();
            }
        } catch (IOException closed) {
            // A closed pipe also means that the child's output has ended.
        }
    }
}
