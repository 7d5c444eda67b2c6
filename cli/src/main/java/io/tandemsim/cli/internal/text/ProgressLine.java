package io.tandemsim.cli.internal.text;

import io.tandemsim.rti.internal.thread.Daemons;
import java.io.Console;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One line at the bottom of a terminal, which is rewritten as a long job proceeds. If the output is not a terminal,
 * nothing is shown.
 */
public final class ProgressLine implements AutoCloseable {
    /** The system property by which a parent says that it passes output on to a terminal. */
    public static final String RELAYED = "tandem.terminal";

    private static final long PAUSE_MILLIS = 250;

    /** The first clause, unless it is the percentage. */
    private static final Pattern CLAUSE = Pattern.compile("^(?!\\d+%).*?[,:] ");

    private final PrintWriter out;
    private @Nullable Thread painter;
    private int shown;

    public ProgressLine(PrintWriter out) {
        this.out = out;
    }

    /**
     * Whether output goes to a terminal. Java 22 to 24 return a console even for a pipe, so from 22 on the console
     * itself is asked.
     */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isOnTerminal() {
        Console console = System.console();
        try {
            return Boolean.getBoolean(RELAYED)
                    || (console != null
                            && (Runtime.version().feature() < 22
                                    || Boolean.TRUE.equals(Console.class
                                            .getMethod("isTerminal")
                                            .invoke(console))));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Describes progress and the time left, as in "38%, about 12 s left". */
    public static String estimate(double share, Duration elapsed) {
        if (share <= 0) {
            return "0%";
        }
        long left = (long) Math.ceil(elapsed.toMillis() / 1e3 * (1 - share) / share);
        return (int) (100 * share) + "%, about "
                + (left < 100 ? left + " s" : left < 6000 ? left / 60 + " min" : Formats.number(left / 3600) + " h")
                + " left";
    }

    /**
     * Shows the text, refreshed from a background thread, until this line is closed. A very short job shows nothing.
     */
    public synchronized ProgressLine follow(Supplier<String> text) {
        if (isOnTerminal()) {
            painter = Daemons.start("progress", () -> {
                TerminalWidth width = new TerminalWidth();
                try {
                    while (true) {
                        Thread.sleep(PAUSE_MILLIS);
                        paint(fitted(text.get(), width.columns() - 1));
                    }
                } catch (InterruptedException closed) {
                    // The job is over.
                }
            });
        }
        return this;
    }

    /**
     * Shortens a text to a width, since a line that wraps cannot be rewritten. The estimate comes last and matters most, so
     * clauses are dropped from the front.
     */
    public static String fitted(String text, int width) {
        String rest = text;
        while (TerminalText.width(rest) > width && CLAUSE.matcher(rest).find()) {
            rest = CLAUSE.matcher(rest).replaceFirst("");
        }
        while (TerminalText.width(rest) > Math.max(0, width)) {
            rest = rest.contains(", ")
                    ? rest.substring(0, rest.lastIndexOf(", "))
                    : rest.substring(0, rest.length() - 1);
        }
        return rest;
    }

    /** Clears the line while something else is printed. */
    public synchronized void around(Runnable printing) {
        show("");
        printing.run();
    }

    @Override
    public synchronized void close() {
        if (painter != null) {
            painter.interrupt();
            painter = null;
        }
        show("");
    }

    private synchronized void paint(String text) {
        if (painter != null) {
            show(text);
        }
    }

    private void show(String text) {
        if (shown > 0 || !text.isEmpty()) {
            out.print("\r" + text + " ".repeat(Math.max(0, shown - TerminalText.width(text))) + "\r");
            out.flush();
            shown = TerminalText.width(text);
        }
    }
}
