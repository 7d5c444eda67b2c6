package io.tandemsim.ets;

import io.tandemsim.ets.internal.column.ArrivalTimes;
import io.tandemsim.ets.internal.column.AttributeColumn;
import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.DataReading;
import io.tandemsim.ets.internal.datafile.DataTable;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An arrival schedule: the entities that a source creates at given times, read from a CSV file or a workbook.
 *
 * @param orders sorted by time; orders with the same time keep the order of the file
 */
public record OrderBook(List<Order> orders) {
    private static final List<String> KEYS = DataFileLoader.keysWith("time", "columns", "dates");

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
        Map<String, Node> named = new LinkedHashMap<>();
        for (Node.Entry entry : fields.entries("columns")) {
            named.put(type.attributes().get(type.indexOf(entry.key())).name(), entry.value());
        }
        List<String> others = type.attributes().stream()
                .map(EntityType.Attribute::name)
                .filter(name -> !named.containsKey(name))
                .toList();
        DataTable table = DataFileLoader.read(
                fields,
                new DataTable.Request(DataTable.Content.EVENTS, timeNames, List.copyOf(named.values()), others));

        Timeline time = scenario.time();
        ArrivalTimes times =
                new ArrivalTimes(timeNames.stream().map(table::column).toList(), time, scenario.start());
        List<Object> defaultValues = type.values(defaults);
        Set<Integer> defaulted =
                defaults.stream().map(entry -> type.indexOf(entry.key())).collect(Collectors.toSet());
        List<AttributeColumn> columns = new ArrayList<>();
        List<IntFunction<Object>> values = new ArrayList<>();
        for (int i = 0; i < defaultValues.size(); i++) {
            EntityType.Attribute attribute = type.attributes().get(i);
            Object value = defaultValues.get(i);
            Optional<Object> ifEmpty = defaulted.contains(i) ? Optional.of(value) : Optional.empty();
            Optional<AttributeColumn> column = Optional.ofNullable(named.get(attribute.name()))
                    .map(table::column)
                    .or(() -> ownColumn(replay, table, attribute.name(), ifEmpty.isPresent()))
                    .map(cells -> new AttributeColumn(cells, attribute, ifEmpty, time));
            column.ifPresent(columns::add);
            values.add(column.isPresent() ? column.get()::value : row -> value);
        }
        table.report(() -> report(times, columns));

        List<Order> orders = IntStream.range(0, table.size())
                .mapToObj(row -> new Order(
                        times.tick(row),
                        values.stream().map(column -> column.apply(row)).toList()))
                .sorted(Comparator.comparingLong(Order::tick))
                .toList();
        if (orders.get(0).tick() > time.end()) {
            replay.warn("every row of the file is later than the end of the run at " + time.format(time.end()));
        }
        return new OrderBook(orders);
    }

    /** The column with an attribute's own name. One with nearly that name does not overrule a value in the scenario. */
    private static Optional<Column> ownColumn(Node replay, DataTable table, String name, boolean hasDefault) {
        Optional<Column> column = table.column(name);
        if (column.isEmpty() && !hasDefault) {
            replay.warn(
                    "no column is named " + ErrorText.quote(name)
                            + ". Name this attribute's column under 'columns', or give the attribute a value under 'attributes'");
        }
        if (column.isPresent() && hasDefault && !table.hasExactly(name)) {
            replay.warn("attribute " + ErrorText.quote(name) + " takes its value from 'attributes'. To take it from "
                    + column.get().label() + ", name that under 'columns'");
            return Optional.empty();
        }
        return column;
    }

    private static List<DataReading.Values> report(ArrivalTimes times, List<AttributeColumn> columns) {
        List<DataReading.Values> report = new ArrayList<>(List.of(times.report()));
        columns.forEach(column -> report.add(column.report()));
        return report;
    }
}
