package io.tandemsim.cli.internal.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.IOException;
import java.util.Objects;
import java.util.OptionalInt;

/** The width of the terminal. Java cannot tell it, so {@code stty} is asked, again now and then in case the window changes. */
final class TerminalWidth {
    private static final int USUAL = 80;
    private static final int CALLS_BETWEEN_LOOKS = 20;

    private int columns = USUAL;
    private long calls;

    int columns() throws InterruptedException {
        if (calls++ % CALLS_BETWEEN_LOOKS == 0) {
            columns = Math.min(
                    lastNumber(askStty()).orElse(Integer.MAX_VALUE),
                    lastNumber(Objects.toString(System.getenv("COLUMNS"), "")).orElse(Integer.MAX_VALUE));
            columns = columns == Integer.MAX_VALUE ? USUAL : columns;
        }
        return columns;
    }

    /** Returns the rows and columns, or nothing where there is no {@code stty}, as on Windows. */
    private static String askStty() throws InterruptedException {
        try {
            Process stty = new ProcessBuilder("stty", "size")
                    .redirectInput(new File("/dev/tty"))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String size = new String(stty.getInputStream().readAllBytes(), US_ASCII);
            return stty.waitFor() == 0 ? size : "";
        } catch (IOException e) {
            return "";
        }
    }

    /** A terminal that does not know its size gives 0. */
    private static OptionalInt lastNumber(String text) {
        String last = text.strip().substring(text.strip().lastIndexOf(' ') + 1);
        return last.matches("[1-9]\\d{0,4}") ? OptionalInt.of(Integer.parseInt(last)) : OptionalInt.empty();
    }
}
