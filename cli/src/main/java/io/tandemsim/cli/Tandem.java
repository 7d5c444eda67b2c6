package io.tandemsim.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;

/** The {@code tandem} command. */
public final class Tandem {
    private Tandem() {}

    public static void main(String[] arguments) {
        Charset console = Charset.forName(
                System.getProperty("stdout.encoding", System.getProperty("sun.stdout.encoding", "UTF-8")));
        System.exit(Commands.execute(
                new PrintWriter(System.out, true, console), new PrintWriter(System.err, true, console), arguments));
    }
}
