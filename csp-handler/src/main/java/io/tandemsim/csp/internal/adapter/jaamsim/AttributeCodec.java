package io.tandemsim.csp.internal.adapter.jaamsim;

import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.call;
import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.find;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.csp.internal.adapter.jaamsim.ModelValues.Quantity;
import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.NameSuggestions;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Copies one attribute of an entity type into JaamSim's entities, and out of them. */
final class AttributeCodec {
    /** A number that is this near to a whole one, in proportion, has only been changed by a conversion of units. */
    private static final double ROUNDING = 1e-12;

    private final LoadedModel loaded;
    private final ModelValues values;
    private final EntityType owner;
    private final EntityType.Attribute declared;
    private final int index;
    private final String name;
    private final Optional<Object> unit;

    /** The type of unit that arriving numbers are given. It is null until the first arrives. */
    private @Nullable Object unitType;

    AttributeCodec(LoadedModel loaded, ModelValues values, EntityType owner, EntityMapping.Attribute mapping) {
        this.loaded = loaded;
        this.values = values;
        this.owner = owner;
        this.index = mapping.index();
        this.declared = owner.attributes().get(index);
        this.name = mapping.name();
        this.unit = mapping.unit()
                .map(node -> loaded.unit(node.name())
                        .orElseThrow(() -> node.error("JaamSim has no unit named '" + node.name() + "'")));
    }

    /** The attribute's position in its entity type. */
    int index() {
        return index;
    }

    /**
     * Checks that a prototype has the attribute. One that only leaves may be any output of the entity's.
     *
     * @param where the prototype's name in the scenario
     */
    void check(Object prototype, boolean arrives, Node where, String federate) {
        if (find(prototype, "getOutputHandle", name)
                .filter(each -> !arrives || loaded.is(each, "input.AttributeHandle"))
                .isEmpty()) {
            throw where.error("in the model of " + federate + ", " + lacks(prototype));
        }
    }

    /** Sets the attribute of an arriving entity. An absent value leaves the prototype's. Returns what the model then sees. */
    @Nullable
    Object write(Object entity, Object value, double seconds) {
        Object present = value instanceof Optional<?> optional ? optional.orElse(null) : value;
        if (present == null) {
            return look(entity, seconds);
        }
        if (unitType == null) {
            unitType = unitTypeOf(entity, seconds);
        }
        Object ofType = unitType;
        Object seen = present instanceof List<?> items
                ? items.stream().map(item -> toModel(item, ofType)).toList()
                : toModel(present, ofType);
        Reflection.run(entity, "setAttribute", name, null, values.make(seen));
        return seen;
    }

    /** What the model sees of the attribute, as {@link ModelValues#read} gives it. */
    @Nullable
    Object look(Object entity, double seconds) {
        return values.read(
                find(entity, "getOutputHandle", name).orElseThrow(() -> new FederationException(lacks(entity))),
                seconds);
    }

    /** The value for Tandem, from what {@link #look} gave. */
    Object decode(Object entity, @Nullable Object seen) {
        return switch (declared.cardinality()) {
            case ONE -> toTandem(entity, seen);
            case OPTIONAL -> seen == null ? Optional.empty() : Optional.of(toTandem(entity, seen));
            case LIST -> {
                if (!(seen instanceof List<?> items)) {
                    throw misfit(entity, seen, "");
                }
                yield items.stream().map(item -> toTandem(entity, item)).toList();
            }
        };
    }

    /** It is taken from a new entity, not from the prototype, whose initial value may be an expression that draws a random number. */
    private Object unitTypeOf(Object entity, double seconds) {
        Object initial = look(entity, seconds);
        Object first = initial instanceof List<?> items ? (items.isEmpty() ? null : items.get(0)) : initial;
        if (first instanceof Quantity quantity) {
            checkUnit(entity, quantity);
            return quantity.unitType();
        }
        return unit.<Object>map(Object::getClass).orElse(values.noUnit());
    }

    private Object toModel(Object value, Object ofType) {
        if (value instanceof String) {
            return value;
        }
        double number = value instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) value).doubleValue();
        return new Quantity(number * siUnitsInOne(ofType), ofType);
    }

    private Object toTandem(Object entity, @Nullable Object seen) {
        AttributeType type = declared.type();
        if (type == AttributeType.STRING || type == AttributeType.TEXT) {
            if (!(seen instanceof String text)) {
                throw misfit(entity, seen, "");
            }
            if (type == AttributeType.STRING && !text.chars().allMatch(character -> character < 128)) {
                throw misfit(entity, seen, ", which is ASCII. Declare it as text");
            }
            return text;
        }
        if (!(seen instanceof Quantity quantity)) {
            throw misfit(entity, seen, "");
        }
        checkUnit(entity, quantity);
        return number(entity, quantity.value() / siUnitsInOne(quantity.unitType()));
    }

    private Object number(Object entity, double number) {
        if (declared.type() == AttributeType.DOUBLE) {
            return number;
        }
        if (declared.type() == AttributeType.BOOL) {
            return number != 0;
        }
        double whole = Math.rint(number);
        boolean isInt = declared.type() == AttributeType.INT;
        boolean fits = isInt ? whole == (int) whole : Math.abs(whole) < 0x1p63;
        if (!(fits && Math.abs(number - whole) <= ROUNDING * Math.abs(whole))) {
            throw misfit(entity, number, ". Declare it as double, or round it in the model");
        }
        return isInt ? (Object) (int) whole : (Object) (long) whole;
    }

    private double siUnitsInOne(Object ofType) {
        return unit.isPresent() ? (double) call(unit.get(), "getConversionFactorToSI") : values.siUnitsInOne(ofType);
    }

    private String lacks(Object entity) {
        List<String> attributes = ((List<?>) call(entity, "getAllOutputs"))
                .stream()
                        .filter(output -> loaded.is(output, "input.AttributeHandle"))
                        .map(output -> (String) call(output, "getName"))
                        .toList();
        return entity + " has no attribute '" + name + "' to stand for " + owner.name() + "." + declared.name() + "."
                + NameSuggestions.hint(name, attributes) + " Under 'entities: {" + owner.name() + ": ...}', either give"
                + " 'attributes: {" + declared.name() + ": NAME}', or 'carry: [" + declared.name()
                + "]' if the model need not see it";
    }

    private void checkUnit(Object entity, Quantity quantity) {
        if (unit.isPresent() && !unit.get().getClass().equals(quantity.unitType())) {
            throw new FederationException(entity + "." + name + " has a "
                    + ((Class<?>) quantity.unitType()).getSimpleName() + ", so its 'unit' cannot be " + unit.get());
        }
    }

    private FederationException misfit(Object entity, @Nullable Object seen, String advice) {
        String shown = seen instanceof Quantity quantity
                ? Double.toString(quantity.value())
                : seen instanceof List<?>
                        ? "an array"
                        : seen instanceof String ? "'" + seen + "'" : String.valueOf(seen);
        return new FederationException(entity + "." + name + " is " + RecentLines.printable(shown) + ", but "
                + owner.name() + "." + declared.name() + " is of type " + declared.declaration() + advice);
    }
}
