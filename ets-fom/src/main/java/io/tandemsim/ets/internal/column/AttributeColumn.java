package io.tandemsim.ets.internal.column;

import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.EntityType.Cardinality;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.column.DurationColumn.Form;
import io.tandemsim.ets.internal.column.DurationColumn.Reading;
import io.tandemsim.ets.internal.datafile.CellText;
import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.ColumnUnit;
import io.tandemsim.ets.internal.datafile.DataKeys;
import io.tandemsim.ets.internal.datafile.DataReading;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The values that a column of an order book gives to one attribute. */
public final class AttributeColumn {
    private static final Set<String> TRUE = Set.of(
            "true", "t", "yes", "y", "1", "1.0", "x", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "vero", "sim");
    private static final Set<String> FALSE =
            Set.of("false", "f", "no", "n", "0", "0.0", "falsch", "nein", "nee", "nej", "faux", "non", "falso", "não");

    /** Marks of a missing value that programs write, and that may also be meant as text: NA is North America. */
    private static final Set<String> PROGRAMS_MARKS = Set.of("NA", "NaN", "nan", "NULL", "<NA>", "\\N", "#N/A");

    /** What Cyrillic, Greek or East Asian text looks like when it is read as Windows-1252. */
    private static final Pattern GARBLED = Pattern.compile("[^\\p{ASCII}]{4}|[\ufffd\u0192]");

    private final Column column;
    private final Attribute attribute;
    private final Timeline time;
    private final DataKeys keys;
    private final List<Object> values = new ArrayList<>();

    /** The values that cells gave, without those that stand in for empty cells. */
    private final List<Object> given = new ArrayList<>();

    private final String description;

    /** {@code ifEmpty} is the value that the source gives the attribute, which an empty cell takes. */
    public AttributeColumn(Column column, Attribute attribute, Optional<Object> ifEmpty, Timeline time) {
        this.column = column;
        this.attribute = attribute;
        this.time = time;
        this.keys = column.table().keys();
        if (attribute.cardinality() == Cardinality.LIST) {
            fill(column::value, this::list, ifEmpty);
            description = attribute.declaration();
        } else if (attribute.type().unset() instanceof Number) {
            description = readNumbers(ifEmpty);
        } else if (attribute.type() == AttributeType.BOOL) {
            fill(column::value, this::truth, ifEmpty);
            description = "true or false";
        } else {
            fill(this::text, row -> column.node(row, text(row)), ifEmpty);
            description = "text";
        }
    }

    public Object value(int row) {
        return values.get(row);
    }

    public DataReading.Values report() {
        Comparator<Object> order = attribute.type().unset() instanceof Number
                ? Comparator.comparingDouble(value -> ((Number) value).doubleValue())
                : Comparator.comparing(Object::toString);
        return new DataReading.Values(
                column.heading(),
                description,
                items().min(order).map(AttributeColumn::show).orElse(""),
                items().max(order).map(AttributeColumn::show).orElse(""),
                values.size() - given.size());
    }

    private void fill(IntFunction<String> text, IntFunction<Node> node, Optional<Object> ifEmpty) {
        boolean mayBeEmpty =
                attribute.cardinality() != Cardinality.ONE || attribute.type().unset() instanceof String;
        for (int row = 0; row < column.size(); row++) {
            if (!text.apply(row).isEmpty()) {
                given.add(attribute.value(node.apply(row)));
                values.add(given.get(given.size() - 1));
            } else if (ifEmpty.isPresent() || mayBeEmpty) {
                values.add(ifEmpty.orElse(attribute.unset()));
            } else {
                throw column.error(
                        row,
                        column.label() + " must be of type " + attribute.declaration() + ", but has no value here. Fill"
                                + " it in, or give " + ErrorText.quote(attribute.name())
                                + " a value for such rows under 'attributes'");
            }
        }
    }

    /** A list is written as in a scenario. */
    private Node list(int row) {
        Node cell = column.node(row, column.cell(row).text());
        return cell.text().startsWith("[") ? Node.parse(cell.place().toString(), cell.text()) : cell;
    }

    private Node truth(int row) {
        String word = column.value(row).toLowerCase(Locale.ROOT);
        if (!TRUE.contains(word) && !FALSE.contains(word)) {
            throw column.refuse(row, "of type bool (true or false, yes or no, 1 or 0)");
        }
        return column.node(row, Boolean.toString(TRUE.contains(word)));
    }

    private String text(int row) {
        String text = column.cell(row).text();
        if (keys.isMissing(text)) {
            return "";
        }
        if (column.table().encodingGuessed() && GARBLED.matcher(text).find()) {
            throw column.error(
                    row,
                    column.quote(row) + " seems to be in another encoding than Windows-1252. Add the file's, such as "
                            + DataKeys.add("encoding: shift_jis", "encoding: windows-1251"));
        }
        if (!keys.namesMissing() && (PROGRAMS_MARKS.contains(text) || CellText.isError(text))) {
            column.warn(
                    row,
                    "missing",
                    column.quote(row) + " is read as text. Add \"missing: " + column.quote(row)
                            + "\" beside 'file' if it means no value, or 'missing: []' if it is text");
        }
        return text;
    }

    private String readNumbers(Optional<Object> ifEmpty) {
        NumberColumn numbers = new NumberColumn(column);
        DurationColumn durations = new DurationColumn(column, numbers, time, unitOfTime(), false);
        fill(
                column::value,
                row -> column.node(row, number(row, numbers, durations).toString()),
                ifEmpty);
        durations.checkMixture();
        return durations.describe().replaceFirst("^(?=,|$)", "numbers");
    }

    /**
     * The column's unit, if its plain numbers are to be converted from it. An attribute need not be a duration, so a
     * heading such as "Age (days)" or a unit such as "m" converts nothing.
     */
    private ColumnUnit unitOfTime() {
        ColumnUnit unit = column.unit();
        if (unit.source() == ColumnUnit.Source.KEY || unit.isClock()) {
            return unit;
        }
        Optional<BigDecimal> own = TimeUnits.seconds(time.unit());
        if (unit.seconds().isEmpty() || own.isEmpty() || unit.name().equals("m")) {
            return ColumnUnit.NONE;
        }
        boolean converts = unit.source() == ColumnUnit.Source.ROW;
        if (!unit.seconds().equals(own) && CellText.isPlainNumber(column.value(0))) {
            column.warn(
                    0,
                    "unit",
                    column.label() + " is in " + unit.name() + ", as "
                            + unit.source().words() + " says, and is "
                            + (converts ? "" : "not ") + "converted to the scenario's unit. Add "
                            + DataKeys.add(column.unitKey(unit.name())) + " if it holds durations, or '"
                            + column.unitKey("none") + "' to take the numbers as they are");
        }
        return converts || unit.seconds().equals(own) ? unit : ColumnUnit.NONE;
    }

    private BigDecimal number(int row, NumberColumn numbers, DurationColumn durations) {
        Optional<NumberColumn.Amount> amount = numbers.amount(row);
        String suffix = amount.map(NumberColumn.Amount::suffix).orElse("");
        if (isOtherUnit(suffix)) {
            return amount.orElseThrow().number();
        }
        if (suffix.equals("m") && column.unit().seconds().isEmpty()) {
            throw column.error(
                    row,
                    column.quote(row) + " may be metres or minutes. For minutes, add "
                            + DataKeys.add(column.unitKey("min")) + ". For metres, write the number alone");
        }
        Reading reading = durations
                .read(row)
                .orElseThrow(() -> column.refuse(
                        row, "of type " + attribute.declaration() + " (a number, or a duration such as 5 min)"));
        BigDecimal number = durations.units(row, reading);
        boolean whole = attribute.type() != AttributeType.DOUBLE;
        if (whole && reading.form() != Form.PLAIN && number.stripTrailingZeros().scale() > 0) {
            throw column.error(
                    row,
                    column.quote(row) + " is no whole number of the scenario's unit, so declare "
                            + ErrorText.quote(attribute.name()) + " as double");
        }
        return number;
    }

    /** Whether what follows a number is a currency, or the column's own unit of something other than time. */
    private boolean isOtherUnit(String suffix) {
        if (suffix.isEmpty() || column.unit().source() == ColumnUnit.Source.KEY) {
            return false;
        }
        boolean stated = suffix.equalsIgnoreCase(column.unit().name()) && !suffix.equals("%");
        return Character.getType(suffix.charAt(suffix.length() - 1)) == Character.CURRENCY_SYMBOL
                || (stated && (suffix.equals("m") || TimeUnits.seconds(suffix).isEmpty()));
    }

    /** The single values in the cells, whether or not they are optional or in lists. */
    private Stream<Object> items() {
        return given.stream()
                .flatMap(value -> value instanceof List<?> list
                        ? list.stream()
                        : value instanceof Optional<?> optional ? optional.stream() : Stream.of(value));
    }

    private static String show(Object value) {
        if (value instanceof Double number) {
            BigDecimal exact = BigDecimal.valueOf(number);
            // Six decimals are plenty, unless the number is smaller than that would show.
            BigDecimal shown =
                    Math.abs(number) < 1 ? exact.round(new MathContext(6)) : exact.setScale(6, RoundingMode.HALF_UP);
            return shown.stripTrailingZeros().toPlainString();
        }
        return value instanceof String text
                ? ErrorText.quote(text.length() > 24 ? text.substring(0, 21) + "..." : text)
                : value.toString();
    }
}
