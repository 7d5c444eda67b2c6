package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.TextTable;
import io.tandemsim.ets.internal.datafile.DataReading;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/** The part of {@code tandem check} that shows how each data file was read. It passes warnings on as they come. */
final class DataFileReport implements DataReading.Listener {
    private final Consumer<String> warnings;

    /** A YAML alias repeats a reading, which is shown once. */
    private final Set<DataReading> readings = new LinkedHashSet<>();

    DataFileReport(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    @Override
    public void accept(String warning) {
        warnings.accept(warning);
    }

    @Override
    public synchronized void read(DataReading reading) {
        readings.add(reading);
    }

    synchronized void print(PrintWriter out) {
        for (DataReading reading : readings) {
            out.println();
            out.println(reading.file() + ", named at " + reading.namedAt());
            out.println("  Format:    " + reading.format());
            out.println("  Header:    line " + reading.header());
            out.println("  Used:      " + rows(reading.used()));
            reading.leftOut().forEach(rows -> out.println("  Left out:  " + rows(rows) + ": " + rows.what()));
            TextTable table = new TextTable("<  Column", ">Least", ">Greatest", "<Read as");
            for (DataReading.Values column : reading.columns()) {
                table.add(
                        "  " + column.heading().replaceAll("\\s+", " "),
                        column.least(),
                        column.greatest(),
                        column.takenAs() + (column.empty() == 0 ? "" : "; " + column.empty() + " with no value"));
            }
            table.print(out);
        }
    }

    private static String rows(DataReading.Rows rows) {
        return Formats.count(rows.count(), "row") + " (" + rows.lines() + ")";
    }
}
