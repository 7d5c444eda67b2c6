package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Rewrites a column's numbers with a decimal point and no thousands separators. Whether the decimal mark is a point or
 * a comma is inferred from the whole column.
 */
public final class DecimalNormaliser {
    /** A number whose one mark could be a decimal mark or a thousands separator, such as 1,234 or 1.234. */
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private enum DecimalMark {
        POINT(".", ","),
        COMMA(",", ".");

        private final String decimal;
        private final Pattern number;

        DecimalMark(String decimal, String grouping) {
            this.decimal = decimal;
            this.number =
                    Pattern.compile("[-+]?(\\d*|[1-9]\\d{0,2}([%s '\u2019]\\d{3}){1,9})([%s]\\d*)?([eE][-+]?\\d+)?"
                            .formatted(grouping, decimal));
        }

        DecimalMark other() {
            return this == POINT ? COMMA : POINT;
        }

        boolean fits(Node cell) {
            return number.matcher(cell.text()).matches();
        }

        String normalise(String number) {
            return number.replaceAll("[^-+\\deE" + decimal + "]", "").replace(',', '.');
        }
    }

    private DecimalNormaliser() {}

    /**
     * The column with its numbers rewritten, and other cells left as they are. {@code decimal} is the value of the
     * scenario's {@code decimal} key, which overrides the inferred mark.
     */
    public static List<Node> normalise(List<Node> column, CsvTable file, Optional<Node> decimal) {
        List<Node> cells = column.stream()
                .map(cell -> file.withText(cell, cell.text().replace('\u2212', '-')))
                .toList();
        DecimalMark mark = decimal.map(node ->
                        node.keyword("decimal mark", List.of("point", "comma")).equals("point")
                                ? DecimalMark.POINT
                                : DecimalMark.COMMA)
                .orElseGet(() -> infer(cells, file.separator()));
        firstThatFitsOnly(mark.other(), cells).ifPresent(cell -> {
            throw cell.expected("written with a decimal " + mark.name().toLowerCase(Locale.ROOT)
                    + (decimal.isPresent() ? ", as 'decimal' says" : ", as others in it are"));
        });
        return cells.stream()
                .map(cell -> mark.fits(cell) ? file.withText(cell, mark.normalise(cell.text())) : cell)
                .toList();
    }

    private static DecimalMark infer(List<Node> cells, char separator) {
        if (firstThatFitsOnly(DecimalMark.POINT, cells).isPresent()) {
            return DecimalMark.POINT;
        }
        if (firstThatFitsOnly(DecimalMark.COMMA, cells).isPresent()) {
            return DecimalMark.COMMA;
        }
        // Spreadsheets separate cells with semicolons in locales where the comma is the decimal mark.
        DecimalMark usual = separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
        for (Node cell : cells) {
            if (AMBIGUOUS.matcher(cell.text()).matches() && !cell.text().contains(usual.decimal)) {
                throw cell.error(ErrorText.quote(cell.text())
                        + " may be thousands or have decimals. Add 'decimal: point' or 'decimal: comma' beside 'file'");
            }
        }
        return usual;
    }

    private static Optional<Node> firstThatFitsOnly(DecimalMark mark, List<Node> cells) {
        return cells.stream()
                .filter(cell -> mark.fits(cell) && !mark.other().fits(cell))
                .findFirst();
    }
}
