package io.tandemsim.client;

import java.util.regex.Pattern;

/** Says what went wrong, and at which line of the model. */
final class ErrorText {
    private static final Pattern NOT_THE_MODEL =
            Pattern.compile("(java|javax|jdk|sun|com\\.sun)\\..*|io\\.tandemsim\\.client\\.[^.]*");

    private ErrorText() {}

    static String describe(Throwable thrown) {
        Throwable error = unwrapped(thrown);
        String message = error.getMessage();
        String text = error instanceof ModelException
                ? String.valueOf(message)
                : error.getClass().getSimpleName() + (message == null ? "" : ": " + message);
        for (StackTraceElement frame : error.getStackTrace()) {
            if (isModels(frame) && frame.getFileName() != null && frame.getLineNumber() > 0) {
                return text + " (" + frame.getFileName() + ", line " + frame.getLineNumber() + ")";
            }
        }
        return text;
    }

    static boolean isModels(StackTraceElement frame) {
        return !NOT_THE_MODEL.matcher(frame.getClassName()).matches();
    }

    /** A host often wraps a model's exception in one that has nothing of its own to say. */
    private static Throwable unwrapped(Throwable error) {
        Throwable cause = error.getCause();
        String message = error.getMessage();
        return cause != null && (message == null || message.equals(cause.toString())) ? unwrapped(cause) : error;
    }
}
