package io.tandemsim.ets.internal.text;

import java.util.regex.Pattern;

/** Puts the user's own text into error messages. */
public final class ErrorText {
    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    private ErrorText() {}

    /** The text in single quotes, on one line, and cut to 60 characters so that a huge value cannot bury the message. */
    public static String quote(String text) {
        String cut = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return "'" + CONTROL.matcher(cut).replaceAll(" ") + "'";
    }

    /** A hint for a file that was copied from a Markdown page together with the lines around it. */
    static String codeFence(String text) {
        return text.stripLeading().startsWith("```") ? ". Remove the lines that start with ```" : "";
    }
}
