package io.tandemsim.csp.internal.adapter.jaamsim;

import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.call;
import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Timeline;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and makes the values of JaamSim's expressions, and knows the units in which their numbers cross to Tandem. */
final class ModelValues {
    /** A number in SI units. {@code unitType} is one of JaamSim's classes, such as {@code TimeUnit}. */
    record Quantity(double value, Object unitType) {}

    private final Class<?> result;
    private final Class<?> collections;
    private final Class<?> timeUnit;
    private final Class<?> rateUnit;
    private final Class<?> noUnit;
    private final double secondsInUnit;
    private final Field type;
    private final Field number;
    private final Field unitType;
    private final Field string;
    private final Field entity;
    private final Field collection;

    ModelValues(JaamSimClasses classes, Timeline time) {
        this.result = classes.type("input.ExpResult");
        this.collections = classes.type("input.ExpCollections");
        this.timeUnit = classes.type("units.TimeUnit");
        this.rateUnit = classes.type("units.RateUnit");
        this.noUnit = classes.type("units.DimensionlessUnit");
        this.secondsInUnit = (double) time.secondsInUnit().orElseThrow();
        this.type = Reflection.field(result, "type");
        this.number = Reflection.field(result, "value");
        this.unitType = Reflection.field(result, "unitType");
        this.string = Reflection.field(result, "stringVal");
        this.entity = Reflection.field(result, "entVal");
        this.collection = Reflection.field(result, "colVal");
    }

    /** How many SI units make one of Tandem's. Times and rates go by the scenario's unit of time, and all else stays in SI units. */
    double siUnitsInOne(Object ofType) {
        return ofType.equals(timeUnit) ? secondsInUnit : ofType.equals(rateUnit) ? 1 / secondsInUnit : 1;
    }

    Object noUnit() {
        return noUnit;
    }

    /** An output's value: a {@link Quantity}, a string, a list of values, or null. An entity is given as its name. */
    @Nullable
    Object read(Object output, double seconds) {
        Class<?> returned = (Class<?>) call(output, "getReturnType");
        if (returned.equals(result)) {
            return Reflection.find(output, "getValue", seconds, result)
                    .map(this::plain)
                    .orElse(null);
        }
        if (returned.equals(boolean.class) || (boolean) call(output, "isNumericValue")) {
            return new Quantity(
                    (double) call(output, "getValueAsDouble", seconds, Double.NaN), call(output, "getUnitType"));
        }
        Object value = Reflection.find(output, "getValue", seconds, returned).orElse(null);
        if (value != null && (boolean) call(collections, "isCollectionClass", value.getClass())) {
            return plain(call(collections, "wrapCollection", value, call(output, "getUnitType")));
        }
        return value == null ? null : value.toString();
    }

    /** JaamSim's form of a {@link Quantity}, a string, or a list of them. */
    Object make(Object value) {
        if (value instanceof Quantity quantity) {
            return call(result, "makeNumResult", quantity.value(), quantity.unitType());
        }
        if (value instanceof List<?> items) {
            List<Object> made = new ArrayList<>();
            items.forEach(item -> made.add(make(item)));
            return call(collections, "makeAssignableArrrayCollection", made, false);
        }
        return call(result, "makeStringResult", value);
    }

    private @Nullable Object plain(Object value) {
        return switch (String.valueOf(Reflection.get(type, value))) {
            case "NUMBER" -> new Quantity((double) part(number, value), part(unitType, value));
            case "STRING" -> Reflection.get(string, value);
            case "ENTITY" ->
                Reflection.get(entity, value) == null
                        ? null
                        : part(entity, value).toString();
            case "COLLECTION" -> items(part(collection, value));
            default -> null;
        };
    }

    private List<@Nullable Object> items(Object of) {
        List<@Nullable Object> items = new ArrayList<>();
        Object keys = call(of, "getIter");
        while ((boolean) call(keys, "hasNext")) {
            items.add(plain(call(of, "index", call(keys, "nextKey"))));
        }
        return items;
    }

    private static Object part(Field field, Object value) {
        return requireNonNull(Reflection.get(field, value));
    }
}
