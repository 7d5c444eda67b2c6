package io.tandemsim.csp.internal.adapter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The last few lines that a package has printed, made safe for a terminal. Any thread may use it. */
public final class RecentLines {
    public static final int LONGEST = 300;

    private static final int MOST = 30;

    private final Deque<String> lines = new ArrayDeque<>();

    /** A package's text, cut to a length and with its control characters replaced, so that it is safe to print. */
    public static String printable(String text) {
        return (text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text)
                .replaceAll("\\p{Cc}", " ")
                .stripTrailing();
    }

    public synchronized void add(String line) {
        if (lines.size() == MOST) {
            lines.remove();
        }
        lines.add(line);
    }

    public synchronized List<String> lines() {
        return lines.stream().map(RecentLines::printable).toList();
    }
}
