package io.tandemsim.cli.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Puts input and output errors into words. The JDK's messages are often only a path, or only a cause. */
public final class FileErrors {
    /** An error whose message says both what failed and why. */
    private static final class ExplainedException extends IOException {
        private static final long serialVersionUID = 1;

        ExplainedException(String message, Throwable cause) {
            super(message, cause);
        }
    }

    private FileErrors() {}

    /** Returns the error with what was being done, as in "cannot write summary.json: No space left on device". */
    public static IOException cannot(String action, Throwable cause) {
        return new ExplainedException("cannot " + action + ": " + describe(cause), cause);
    }

    /** Returns the error with a sentence added, which says what has become of the results. */
    public static IOException with(IOException failure, String sentence) {
        return new ExplainedException(sentence(failure).replaceFirst("[.\\s]+$", "") + ". " + sentence, failure);
    }

    /** A message that can stand alone. */
    public static String sentence(Throwable failure) {
        Throwable cause = unwrapped(failure);
        if (cause instanceof ExplainedException || cause instanceof FileSystemException) {
            return describe(cause);
        }
        return (cause instanceof SocketException ? "a network connection failed: " : "input or output failed: ")
                + describe(cause);
    }

    /** The cause, for the end of a message. */
    public static String describe(Throwable failure) {
        Throwable cause = unwrapped(failure);
        if (cause instanceof AccessDeniedException denied) {
            return "no permission for " + denied.getFile();
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is not a folder";
        }
        if (cause instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        }
        return Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    }

    private static Throwable unwrapped(Throwable failure) {
        return failure instanceof UncheckedIOException ? requireNonNull(failure.getCause()) : failure;
    }
}
