package io.tandemsim.cli.internal.command;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.text.ProgressLine;
import io.tandemsim.csp.Sync;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The base of every command. It provides the output streams, warnings, the progress line and usage errors. */
public abstract class Subcommand implements Callable<Integer> {
    /**
     * The root command. Each call parses its arguments afresh, so any thread may call it, even from within a command.
     */
    public interface Root {
        int run(PrintWriter out, PrintWriter err, String... arguments);
    }

    @Spec
    @Nullable
    CommandSpec spec;

    private @Nullable ProgressLine progressLine;
    private final Set<String> warned = new HashSet<>();

    public final CommandLine commandLine() {
        return requireNonNull(spec).commandLine();
    }

    public final PrintWriter out() {
        return commandLine().getOut();
    }

    public final PrintWriter err() {
        return commandLine().getErr();
    }

    /** Prints a warning, unless the same warning has been printed before. */
    public final synchronized void warn(String warning) {
        if (warned.add(warning)) {
            log("warning: " + warning);
        }
    }

    /** Prints a line about the run to standard error. Any thread may call this. */
    public final void log(String line) {
        progressLine().around(() -> {
            err().println(line);
            err().flush();
        });
    }

    public final synchronized ProgressLine progressLine() {
        progressLine = progressLine == null ? new ProgressLine(out()) : progressLine;
        return progressLine;
    }

    public final ParameterException badUsage(String message) {
        return new ParameterException(commandLine(), message);
    }

    /**
     * Returns the synchronisation method that {@code --sync} names. Refuses {@code sequential}, for commands that are
     * always distributed.
     */
    public final Optional<Sync> distributedSync(@Nullable SyncOption sync) {
        if (sync == SyncOption.SEQUENTIAL) {
            throw badUsage("--sync cannot be sequential here, because this command needs a distributed run. Use ner,"
                    + " tar or cmb");
        }
        return Optional.ofNullable(sync).flatMap(SyncOption::protocol);
    }

    /** Runs another command in this JVM, and returns its status. */
    public final int runCommand(PrintWriter out, PrintWriter err, String... arguments) {
        return ((Root) requireNonNull(spec).root().userObject()).run(out, err, arguments);
    }
}
