package io.tandemsim.cli.internal.command;

import static io.tandemsim.cli.internal.files.JsonFile.field;

import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.JsonFile;
import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.ErrorList;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Why a command failed. A command that a user started prints the message. A command that another Tandem process started
 * writes the report to the file named by {@link #OPTION}, so that the parent never has to search the child's output.
 *
 * @param status the command's exit status
 */
public record FailureReport(Kind kind, String message, int status) {
    /** The hidden option, taken by every command, that names the file for the report. */
    public static final String OPTION = "--internal-failure-report";

    /** What went wrong. A parent uses the kind to tell the child that caused a failure from those that were stopped. */
    public enum Kind {
        /** The options or files were refused, and nothing has run. */
        BAD_INPUT,
        /** A model, object or simulation package in this process failed. */
        RUN_FAILED,
        /** This process was stopped because another one failed or was lost. */
        ABORTED,
        /** This process ran out of memory, could not write a file, or met a fault in Tandem. */
        SYSTEM
    }

    public static FailureReport of(Kind kind, String message) {
        return new FailureReport(kind, message, kind == Kind.BAD_INPUT ? ExitStatus.BAD_INPUT : ExitStatus.FAILED);
    }

    public static FailureReport of(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof ScenarioException wrong) {
            return of(Kind.BAD_INPUT, lineForEach(wrong.errors()));
        }
        if (failure instanceof RefusedException) {
            return of(Kind.BAD_INPUT, message);
        }
        if (failure instanceof AbortedException) {
            return of(Kind.ABORTED, StopSignal.reason().orElse(message));
        }
        if (failure instanceof InterruptedException) {
            return of(Kind.ABORTED, StopSignal.reason().orElse("the run was stopped"));
        }
        if (failure instanceof FederationException) {
            return of(
                    failure.getCause() instanceof AbortedException || failure.getCause() instanceof InterruptedException
                            ? Kind.ABORTED
                            : Kind.RUN_FAILED,
                    message);
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return of(Kind.SYSTEM, FileErrors.sentence(failure));
        }
        if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
            return of(
                    Kind.SYSTEM,
                    "out of memory. A queue may be growing without limit: look at a run with an earlier --end,"
                            + " or allow more memory with TANDEM_JAVA_OPTS=-Xmx8g");
        }
        return of(
                Kind.SYSTEM, "a fault in Tandem itself: " + failure + ". Please report it, with the output of --debug");
    }

    /** Returns whatever has ended a run early as a failure in the user's words. After a signal, that signal is the cause. */
    public static FederationException asRunFailure(Throwable failure) {
        Optional<String> stopped = StopSignal.reason();
        return stopped.isEmpty() && failure instanceof FederationException own
                ? own
                : new FederationException(stopped.orElseGet(() -> of(failure).message()), failure);
    }

    /** The first line gets its "error:" from {@link #text}. */
    private static String lineForEach(List<ScenarioException> errors) {
        String lines = errors.stream()
                .limit(ErrorList.MOST_SHOWN)
                .map(Throwable::getMessage)
                .collect(Collectors.joining(System.lineSeparator() + "error: "));
        return errors.size() > ErrorList.MOST_SHOWN
                ? lines + System.lineSeparator() + "There are more errors. Mend these, and try again."
                : lines;
    }

    /** Returns this report with the failure's stack trace below the message, for {@code --debug}. */
    public FailureReport withStackTrace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return new FailureReport(
                kind, message + System.lineSeparator() + trace.toString().strip(), status);
    }

    /** Returns the report as a user sees it. */
    public String text() {
        return "error: " + message;
    }

    /** Returns a command's arguments with the option that sends its report to {@code file}. Deletes any earlier report. */
    public static List<String> requestIn(Path file, List<String> arguments) throws IOException {
        Files.deleteIfExists(file);
        List<String> extended = new ArrayList<>(arguments);
        // The command's name stays first, so that only that command is loaded. The end may come after "--".
        extended.add(1, OPTION + "=" + file);
        return extended;
    }

    /** Gives the report to the parent process. A parent that finds no file shows the end of this process's output instead. */
    public void deliver(Path file, PrintWriter err) {
        try {
            write(file);
        } catch (IOException | OutOfMemoryError e) {
            err.println(text());
            err.flush();
        }
    }

    public void write(Path file) throws IOException {
        JsonFile.write(file, json -> {
            json.writeStringField("kind", kind.name());
            json.writeStringField("message", message);
            json.writeNumberField("status", status);
        });
    }

    /** Reads a child's report. There is none if the child succeeded, is still running, or died before it could report. */
    public static Optional<FailureReport> read(Path file) throws IOException {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        return Optional.of(JsonFile.read(
                file,
                json -> new FailureReport(
                        Kind.valueOf(field(json, "kind").getText()),
                        field(json, "message").getText(),
                        field(json, "status").getIntValue())));
    }
}
