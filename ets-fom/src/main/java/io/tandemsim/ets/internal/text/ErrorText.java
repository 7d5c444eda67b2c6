package io.tandemsim.ets.internal.text;

/** Puts the user's own text into error messages. */
public final class ErrorText {
    private ErrorText() {}

    /** The text in single quotes, on one line, and cut to 60 characters so that a huge value cannot bury the message. */
    public static String quote(String text) {
        String oneLine = text.replaceAll("\\p{Cntrl}", " ");
        return "'" + (oneLine.length() > 60 ? oneLine.substring(0, 57) + "..." : oneLine) + "'";
    }
}
