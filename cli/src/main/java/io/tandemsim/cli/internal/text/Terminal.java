package io.tandemsim.cli.internal.text;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * This process's standard output and standard error, each behind a {@link QueuedOutput}. So no command, library or model
 * ever waits to print.
 */
public final class Terminal {
    private final QueuedOutput out = queued(FileDescriptor.out);
    private final QueuedOutput err = areOneFile() ? out : queued(FileDescriptor.err);
    private final Charset charset =
            Charset.forName(System.getProperty("stdout.encoding", System.getProperty("sun.stdout.encoding", "UTF-8")));
    private final PrintStream outStream = new PrintStream(after(err, out), true, charset);
    private final PrintStream errStream = new PrintStream(after(out, err), true, charset);

    private Terminal() {}

    /** Takes the place of {@link System#out} and {@link System#err}. */
    public static Terminal install() {
        Terminal terminal = new Terminal();
        System.setOut(terminal.outStream);
        System.setErr(terminal.errStream);
        return terminal;
    }

    public PrintWriter out() {
        return new PrintWriter(outStream, true, charset);
    }

    public PrintWriter err() {
        return new PrintWriter(errStream, true, charset);
    }

    /**
     * Waits until all has been printed, and returns whether standard output took it. A reader that has closed its pipe, as
     * {@code head} does, has all that it wants.
     */
    public boolean drain() {
        out.drain();
        Optional<String> problem =
                out.failure().map(e -> String.valueOf(e.getMessage())).filter(message -> !message.contains("pipe"));
        problem.ifPresent(message -> errStream.println("error: cannot write to standard output: " + message));
        err.drain();
        return problem.isEmpty();
    }

    /** Returns a stream to {@code own} that keeps its order with {@code other}, unless that is paused. */
    private static OutputStream after(QueuedOutput other, QueuedOutput own) {
        if (own.equals(other)) {
            return own;
        }
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                other.drainUnlessPaused();
                own.write(bytes, offset, length);
            }
        };
    }

    private static QueuedOutput queued(FileDescriptor stream) {
        return new QueuedOutput(new FileOutputStream(stream), Path.of(System.getProperty("java.io.tmpdir")));
    }

    /** With one queue for both, their lines keep their order through a pause too. Only Linux can tell. */
    private static boolean areOneFile() {
        try {
            return Files.isSameFile(Path.of("/proc/self/fd/1"), Path.of("/proc/self/fd/2"));
        } catch (IOException e) {
            return false;
        }
    }
}
