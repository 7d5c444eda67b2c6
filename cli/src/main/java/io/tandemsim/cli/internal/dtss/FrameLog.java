package io.tandemsim.cli.internal.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.dtss.Log;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The {@code log.csv} of a time-stepped run. Its methods are synchronized, because a failed run may close it while a
 * node is still in a long frame.
 */
final class FrameLog implements Log, Closeable {
    static final String FILE = "log.csv";

    private final Writer out;
    private final BigDecimal rate;
    private final PrintWriter echo;

    /** Each line also goes to {@code echo}, for an operator to see. */
    FrameLog(Path file, double rate, PrintWriter echo) throws IOException {
        this.out = new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
        this.rate = BigDecimal.valueOf(rate);
        this.echo = echo;
        out.write("frame,time,object,text\n");
    }

    @Override
    public synchronized void add(long frame, String object, String text) {
        String time = BigDecimal.valueOf(frame)
                .divide(rate, 9, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
        echo.println(time + " " + object + ": " + text);
        try {
            out.write(frame + "," + time + "," + Csv.cell(object) + "," + Csv.cell(text) + "\n");
        } catch (IOException e) {
            IOException explained = FileErrors.cannot("write " + FILE, e);
            throw new UncheckedIOException(explained.getMessage(), explained);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try {
            out.close();
        } catch (IOException e) {
            throw FileErrors.cannot("write " + FILE, e);
        }
    }
}
