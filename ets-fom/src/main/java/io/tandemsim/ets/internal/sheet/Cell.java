package io.tandemsim.ets.internal.sheet;

/** One cell, as text. A workbook's numbers, dates and times are written out in a form that has only one reading. */
public record Cell(String text, Kind kind) {
    public static final Cell EMPTY = new Cell("", Kind.TEXT);

    /** What the file says that a cell holds. A CSV file holds only text. */
    public enum Kind {
        TEXT,
        /** A number whose decimal mark is a point. */
        NUMBER,
        /** A date, year first, and perhaps a time of day. */
        DATE,
        /** A time of day or a duration, as a clock reading. */
        TIME,
        /** A formula whose result the workbook does not hold. */
        UNCALCULATED
    }

    /** A cell of text, without the spaces and invisible marks that exports leave around it. */
    public static Cell of(String written) {
        String text = written.replace('\u00a0', ' ').replace('\u202f', ' ');
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return from == to ? EMPTY : new Cell(text.substring(from, to), Kind.TEXT);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    private static boolean isPadding(char c) {
        return Character.isWhitespace(c) || c == 0 || c == '\u001a' || c == '\ufeff' || c == '\u200b';
    }
}
