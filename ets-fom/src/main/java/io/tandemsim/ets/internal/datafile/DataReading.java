package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Place;
import java.util.List;
import java.util.function.Consumer;

/**
 * How a data file was read, for the user to compare with what the file means.
 *
 * @param file the file's name, with the sheet's
 * @param namedAt where the scenario names the file
 * @param format such as "UTF-8 text, separated by commas"
 * @param header the line of the header
 * @param used the rows that are data
 * @param leftOut the other rows under the header, one entry for each reason
 */
public record DataReading(
        String file, Place namedAt, String format, int header, Rows used, List<Rows> leftOut, List<Values> columns) {
    /** Some rows: what they are, how many, and their lines, as in "lines 2-9, 12". */
    public record Rows(String what, int count, String lines) {}

    /** One column: how its cells were taken, its least and greatest value, and how many of its cells have no value. */
    public record Values(String heading, String takenAs, String least, String greatest, int empty) {}

    /**
     * A receiver of warnings that also wants to know how each data file was read. Pass one to {@code Node.read}.
     *
     * <p>Threading: calls come on whichever thread reads the file.
     */
    public interface Listener extends Consumer<String> {
        void read(DataReading reading);
    }
}
