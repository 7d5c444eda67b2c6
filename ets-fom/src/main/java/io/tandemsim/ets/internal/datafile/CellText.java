package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.internal.sheet.Cell;
import io.tandemsim.ets.internal.text.DurationText;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What one cell's text looks like, before the rest of its column is known. */
public final class CellText {
    /** No number, date or duration is longer, so longer cells are not examined. */
    static final int LONGEST_VALUE = 100;

    /** What R, pandas, SAS, databases, spreadsheets and people write for "no value", in lower case. */
    private static final Set<String> MISSING =
            Set.of(("na,n/a,n.a.,n.a,<na>,nan,-nan,nat,null,(null),<null>,[null],\\n,none,nil,"
                            + "missing,(blank),(empty),#n/a,#na,#nv,#n/d,#n/b,n/d,n.d.,k.a.,k. a.,.,..,?,-,--,---,\u2013,\u2014,"
                            + "0000-00-00,0000-00-00 00:00:00,00.00.0000,00/00/0000")
                    .split(","));

    private static final Pattern ERROR = Pattern.compile("#[\u00a1\u00bf]?[\\p{Lu}/0_]+[!?]|#{3,}|Err:5\\d\\d");

    private static final Pattern CLOCK = Pattern.compile("-?\\d+:\\d\\d(:\\d\\d)?([.,]\\d+)?( ?(min|h))?");

    private CellText() {}

    /** The text with full-width characters, other scripts' digits and the typographic minus made plain. */
    public static String fold(String text) {
        int ascii = 0;
        while (ascii < text.length() && text.charAt(ascii) < 0x80) {
            ascii++;
        }
        if (ascii == text.length()) {
            return text;
        }
        StringBuilder plain = new StringBuilder(text.length());
        text.chars().filter(c -> Character.getType(c) != Character.FORMAT).forEach(c -> plain.append(fold((char) c)));
        return plain.toString().strip();
    }

    private static char fold(char c) {
        if (c >= '\uff01' && c <= '\uff5e') {
            return (char) (c - '\uff01' + '!');
        }
        if (Character.isDigit(c)) {
            return Character.forDigit(Character.digit(c, 10), 10);
        }
        return c == '\u2212' ? '-' : Character.isSpaceChar(c) ? ' ' : c;
    }

    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Whether the text is just digits around one point or comma. This common case is worth telling without a pattern. */
    public static boolean isDecimal(String text) {
        int mark = Math.max(text.indexOf('.'), text.indexOf(','));
        return mark > 0 && isDigits(text.substring(0, mark)) && isDigits(text.substring(mark + 1));
    }

    /** Whether the text is a number and nothing more, with either decimal mark. */
    public static boolean isPlainNumber(String text) {
        return DecimalMark.POINT.fits(text) || DecimalMark.COMMA.fits(text);
    }

    /** Whether the text is a usual way to write "no value", such as NA or NULL. */
    public static boolean isMissingMark(String text) {
        return text.length() < 20 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** Whether the text is a spreadsheet's error, such as #DIV/0!. */
    public static boolean isError(String text) {
        return (text.startsWith("#") || text.startsWith("Err:"))
                && ERROR.matcher(text).matches();
    }

    /** Whether the cell holds a number, a date, a time or a duration. */
    static boolean isValue(Cell cell) {
        if (cell.kind() != Cell.Kind.TEXT || isDigits(cell.text())) {
            return true;
        }
        if (cell.text().length() > LONGEST_VALUE || cell.text().chars().noneMatch(Character::isDigit)) {
            return false;
        }
        String text = fold(cell.text());
        return isPlainNumber(text)
                || DateText.isDate(text)
                || CLOCK.matcher(text).matches()
                || DateText.isTimeOfDay(text)
                || DurationText.seconds(text.replace(',', '.')).isPresent()
                || DurationText.seconds(text).isPresent();
    }
}
