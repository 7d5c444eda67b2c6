package io.tandemsim.ets;

/**
 * A source location: the file and line where a value was written.
 *
 * @param source a file name, or the command-line option that gave the value
 * @param line the line, counted from 1, or 0 when there is none
 */
public record Place(String source, int line) {
    @Override
    public String toString() {
        return line > 0 ? source + ":" + line : source;
    }
}
