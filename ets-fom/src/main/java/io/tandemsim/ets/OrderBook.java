package io.tandemsim.ets;

import io.tandemsim.ets.internal.datafile.CsvTable;
import io.tandemsim.ets.internal.datafile.DecimalNormaliser;
import io.tandemsim.ets.internal.datafile.TimeCellParser;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An arrival schedule: the entities that a source creates at given times, read from a CSV file.
 *
 * @param orders sorted by time; orders with the same time keep the order of the file
 */
public record OrderBook(List<Order> orders) {
    private static final List<String> KEYS = List.of("file", "time", "columns", "dates", "decimal");

    /** One arrival: the tick at which an entity is created, and its attribute values. */
    public record Order(long tick, List<Object> values) {}

    /**
     * Reads the file that a source's {@code replay} describes.
     *
     * @param defaults the attributes of rows that do not give them
     */
    public static OrderBook read(Node replay, Scenario scenario, EntityType type, List<Node.Entry> defaults) {
        Fields fields = replay.fields("'replay'", KEYS);
        Node when = fields.required("time");
        List<Node> timeNames = when.isList() && !when.list().isEmpty() ? when.list() : List.of(when);
        CsvTable file = DataFileLoader.read(fields.required("file"), timeNames.get(0));
        UnaryOperator<List<Node>> normaliseNumbers =
                column -> DecimalNormaliser.normalise(column, file, fields.optional("decimal"));
        List<Long> ticks = TimeCellParser.instants(
                timeNames.stream().map(file::column).reduce(OrderBook::joined).orElseThrow(),
                scenario.time(),
                scenario.start(),
                fields.optional("dates"),
                normaliseNumbers);

        Map<Integer, List<Node>> columns = new HashMap<>();
        for (Node.Entry named : fields.entries("columns")) {
            columns.put(type.indexOf(named.key()), file.column(named.value()));
        }
        Set<Integer> optional =
                defaults.stream().map(entry -> type.indexOf(entry.key())).collect(Collectors.toSet());
        List<Object> defaultValues = type.values(defaults);
        List<List<Object>> values = new ArrayList<>();
        for (int i = 0; i < defaultValues.size(); i++) {
            EntityType.Attribute attribute = type.attributes().get(i);
            List<Node> column = columns.computeIfAbsent(
                    i, index -> file.has(attribute.name()) ? file.column(attribute.name()) : List.of());
            if (column.isEmpty() && !optional.contains(i)) {
                replay.warn(
                        "no column is named " + ErrorText.quote(attribute.name())
                                + ". Name this attribute's column under 'columns', or give the attribute a value under 'attributes'");
            }
            values.add(
                    column.isEmpty()
                            ? Collections.nCopies(file.size(), defaultValues.get(i))
                            : values(
                                    attribute.cardinality() != EntityType.Cardinality.LIST
                                                    && attribute.type().unset() instanceof Number
                                            ? normaliseNumbers.apply(column)
                                            : column,
                                    attribute,
                                    optional.contains(i) ? Optional.of(defaultValues.get(i)) : Optional.empty()));
        }
        if (Collections.min(ticks) > scenario.time().end()) {
            replay.warn("every row of the file is later than the end of the run at "
                    + scenario.time().format(scenario.time().end()));
        }
        return new OrderBook(IntStream.range(0, file.size())
                .mapToObj(row -> new Order(
                        ticks.get(row),
                        values.stream().map(column -> column.get(row)).toList()))
                .sorted(Comparator.comparingLong(Order::tick))
                .toList());
    }

    /** Joins a column of dates and a column of times of day into one column. */
    private static List<Node> joined(List<Node> dates, List<Node> times) {
        return IntStream.range(0, dates.size())
                .mapToObj(row -> dates.get(row)
                        .withText(dates.get(row).text() + " " + times.get(row).text()))
                .toList();
    }

    private static List<Object> values(List<Node> column, EntityType.Attribute attribute, Optional<Object> ifEmpty) {
        return column.stream()
                .map(cell -> cell.text().isEmpty() && ifEmpty.isPresent() ? ifEmpty.get() : value(cell, attribute))
                .toList();
    }

    /** An empty cell is an absent value or an empty list. Any other list is written as in a scenario. */
    private static Object value(Node cell, EntityType.Attribute attribute) {
        if (cell.text().isEmpty() && attribute.cardinality() != EntityType.Cardinality.ONE) {
            return attribute.unset();
        }
        if (attribute.cardinality() == EntityType.Cardinality.LIST) {
            return attribute.value(
                    cell.text().startsWith("[") ? Node.parse(cell.place().toString(), cell.text()) : cell);
        }
        return attribute.value(attribute.type() == AttributeType.BOOL ? asTrueOrFalse(cell) : cell);
    }

    private static Node asTrueOrFalse(Node cell) {
        return cell.withText(
                cell.text().replaceFirst("(?i)^(yes|y|1)$", "true").replaceFirst("(?i)^(no|n|0)$", "false"));
    }
}
