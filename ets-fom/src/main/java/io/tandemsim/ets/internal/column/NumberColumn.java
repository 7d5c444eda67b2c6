package io.tandemsim.ets.internal.column;

import io.tandemsim.ets.internal.datafile.CellText;
import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.DataKeys;
import io.tandemsim.ets.internal.datafile.DataTable;
import io.tandemsim.ets.internal.datafile.DecimalMark;
import io.tandemsim.ets.internal.sheet.Cell;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A column's numbers. Whether the decimal mark is a point or a comma is inferred from the whole column. */
final class NumberColumn {
    /** A number with what may stand around it: a currency, an accountant's signs for "negative", and a unit. */
    private static final Pattern DECORATED = Pattern.compile("(?<open>[-(])? ?(?<currency>\\p{Lu}{0,2}\\p{Sc})? ?"
            + "(?<digits>[-+]?[.,]?\\d(?:[\\d.,' \u2019]*\\d)?[.,]?(?:[eE][-+]?\\d+)?)(?<minus>-)?"
            + " ?(?<suffix>\\p{L}+\\.?|%|\\p{Sc})?(?<close>\\))?");

    /** A number whose one mark could be a decimal mark or a thousands separator, such as 1,234 or 1.234. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final int LONGEST = 400;

    /** A cell's number as it is written, and its unit or currency if it has one. */
    private record Written(String digits, boolean negated, String suffix) {}

    /** A cell's number, and the unit or currency that is written with it, if any. */
    record Amount(BigDecimal number, String suffix) {}

    private final Column column;
    private final DecimalMark mark;

    /** The first row that can only be read with each mark. */
    private final Map<DecimalMark, Integer> shown = new EnumMap<>(DecimalMark.class);

    /** The first row that holds each mark before just three digits. */
    private final Map<DecimalMark, Integer> ambiguous = new EnumMap<>(DecimalMark.class);

    // Evidence of thousands: 1.200 stands beside 950, where decimals would give 1.2 or 950.000.
    private int mostWholeDigits;
    private boolean someEndInZero;
    private boolean allEndInZero = true;

    NumberColumn(Column column) {
        this.column = column;
        for (int row = 0; row < column.size(); row++) {
            Written written = written(row);
            // A workbook's own numbers say nothing of the mark in its text, but do show how large the values are.
            if (written != null && (column.cell(row).kind() == Cell.Kind.TEXT || CellText.isDigits(written.digits))) {
                note(row, written.digits);
            }
        }
        Optional<DecimalMark> given = column.table().keys().decimal();
        mark = given.or(() -> shown.keySet().stream().findFirst()).orElseGet(this::guess);
        Integer other = shown.get(mark.other());
        if (other != null) {
            throw column.node(other, column.value(other))
                    .expected("written with a decimal " + mark.keyword()
                            + (given.isPresent() ? ", as 'decimal' says" : ", as others in it are"));
        }
    }

    /** The cell's number, or nothing if it is not one. */
    Optional<Amount> amount(int row) {
        Written written = written(row);
        DecimalMark decimal = column.cell(row).kind() == Cell.Kind.NUMBER ? DecimalMark.POINT : mark;
        if (written == null || !decimal.fits(written.digits)) {
            return Optional.empty();
        }
        BigDecimal number = new BigDecimal(decimal.normalise(written.digits));
        return Optional.of(new Amount(written.negated ? number.negate() : number, written.suffix));
    }

    /** Words such as ", with a decimal comma", or none if the mark makes no difference to this column. */
    String describe() {
        return shown.isEmpty() && ambiguous.isEmpty() ? "" : ", with a decimal " + mark.keyword();
    }

    private @Nullable Written written(int row) {
        String text = column.value(row);
        if (text.length() > LONGEST) {
            return null;
        }
        if (CellText.isDigits(text) || CellText.isDecimal(text)) {
            return new Written(text, false, "");
        }
        Matcher parts = DECORATED.matcher(text.indexOf('_') < 0 ? text : text.replaceAll("(?<=\\d)_(?=\\d)", ""));
        if (!parts.matches() || "(".equals(parts.group("open")) != (parts.group("close") != null)) {
            return null;
        }
        String suffix = parts.group("suffix") != null ? parts.group("suffix") : parts.group("currency");
        return new Written(
                parts.group("digits"),
                parts.group("open") != null || parts.group("minus") != null,
                suffix == null ? "" : suffix);
    }

    private void note(int row, String digits) {
        if (CellText.isDigits(digits)) {
            mostWholeDigits = Math.max(mostWholeDigits, digits.equals("0") ? 0 : digits.length());
        } else if (AMBIGUOUS.matcher(digits).matches()) {
            ambiguous.putIfAbsent(digits.contains(".") ? DecimalMark.POINT : DecimalMark.COMMA, row);
            someEndInZero |= digits.endsWith("0");
            allEndInZero &= digits.endsWith("0");
        } else {
            DecimalMark.shownBy(digits).ifPresent(decimal -> shown.putIfAbsent(decimal, row));
        }
    }

    /** The mark when no cell of the column settles it. The separator and the other columns are the evidence left. */
    private DecimalMark guess() {
        DataTable table = column.table();
        DecimalMark usual = table.usualDecimal();
        if (ambiguous.isEmpty()) {
            return usual;
        }
        DecimalMark elsewhere = table.decimalElsewhere().orElse(null);
        boolean weak = !table.separatorShowsDecimal();
        Integer unusual = ambiguous.get(usual.other());
        if (unusual != null) {
            if (elsewhere != null && (elsewhere == usual || weak)) {
                return elsewhere;
            }
            if (elsewhere == null && ambiguous.size() == 1 && looksLikeThousands()) {
                return usual;
            }
            throw column.error(unusual, doubt(unusual));
        }
        checkUsual(ambiguous.values().iterator().next(), usual, elsewhere, weak);
        return usual;
    }

    private void checkUsual(int row, DecimalMark usual, @Nullable DecimalMark elsewhere, boolean weak) {
        boolean contradicted = elsewhere == usual.other();
        if (elsewhere == usual) {
            return;
        }
        if ((weak && contradicted) || looksLikeThousands()) {
            throw column.error(row, doubt(row));
        }
        if (weak || contradicted || mostWholeDigits == 3 || allEndInZero) {
            column.warn(row, "decimal", doubt(row) + ". Meanwhile it is read as having decimals");
        }
    }

    private boolean looksLikeThousands() {
        return mostWholeDigits == 3 && someEndInZero;
    }

    private String doubt(int row) {
        return column.quote(row) + " may be thousands or have decimals. Add "
                + DataKeys.add("decimal: point", "decimal: comma");
    }
}
