package io.tandemsim.ets.internal.datafile;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. Either may also group digits with spaces or apostrophes. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern number;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        // The last alternative is the Indian grouping, as in 1,23,456.
        this.number = Pattern.compile(("[-+]?(?=[.,]?\\d)(\\d*|[1-9]\\d{0,2}([G '\u2019]\\d{3}){1,9}"
                        + "|[1-9]\\d?([G]\\d\\d){1,9}[G]\\d{3})([M]\\d*)?([eE][-+]?\\d{1,3})?")
                .replace('G', grouping)
                .replace('M', mark));
    }

    /** The one mark with which the text is a number, if there is just one. */
    public static Optional<DecimalMark> shownBy(String text) {
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
            return Optional.empty();
        }
        boolean point = POINT.fits(text);
        return point == COMMA.fits(text) ? Optional.empty() : Optional.of(point ? POINT : COMMA);
    }

    public DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    public char mark() {
        return mark;
    }

    public boolean fits(String text) {
        return CellText.isDigits(text)
                || (text.indexOf(mark) > 0 && CellText.isDecimal(text))
                || number.matcher(text).matches();
    }

    /** A number that {@link #fits}, with a decimal point and no grouping. */
    public String normalise(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark) {
                plain.append('.');
            } else if (Character.isLetterOrDigit(c) || c == '-' || c == '+') {
                plain.append(c);
            }
        }
        return plain.toString();
    }

    /** The mark's name as the key {@code decimal} gives it. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
