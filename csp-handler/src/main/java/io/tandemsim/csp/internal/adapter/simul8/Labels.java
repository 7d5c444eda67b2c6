package io.tandemsim.csp.internal.adapter.simul8;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Carries entities' attributes in the labels of work items, which hold only numbers. */
final class Labels {
    /** The label in which the model puts the time at which a work item enters a boundary queue. */
    static final String LEFT = "TandemLeft";

    /** The label by which an entity that came in is known again when it leaves. */
    static final String KEY = "TandemKey";

    /** The labels that change how Simul8 treats a work item. */
    static final List<String> SPECIAL = List.of("Quantity", "Due", "Priority", "Length", "Work Type");

    /** The labels that Simul8 itself keeps for a work item. */
    private static final List<String> BUILT_IN = List.of("ID Number", "Time In Model");

    private static final long LARGEST_EXACT = 1L << 53;

    private final Map<String, String> names = new HashMap<>();
    private final Map<String, List<String>> codes = new HashMap<>();

    /** Reads {@code labels} and {@code codes}, for the entity types that cross the model's boundary. */
    Labels(Fields fields, Collection<EntityType> types, Node blame) {
        Map<String, String> attributes = new LinkedHashMap<>();
        types.forEach(
                type -> type.attributes().forEach(attribute -> attributes.put(attribute.name(), attribute.name())));
        for (Node.Entry entry : fields.optional("labels").map(Node::entries).orElse(List.of())) {
            names.put(entry.key().choose("attribute", attributes), entry.value().name());
        }
        for (Node.Entry entry : fields.optional("codes").map(Node::entries).orElse(List.of())) {
            List<String> table = entry.value().list().stream().map(Node::name).toList();
            if (Set.copyOf(table).size() < table.size()) {
                throw entry.value().error("a value is in this code table twice");
            }
            codes.put(entry.key().choose("attribute", attributes), table);
        }
        types.forEach(type -> check(type, blame));
    }

    /** Sets the current work item's labels. */
    void write(Entity entity, Simul8 simul8) {
        for (int i = 0; i < entity.values().size(); i++) {
            String attribute = entity.type().attributes().get(i).name();
            simul8.setLabel(label(attribute), number(attribute, entity.values().get(i)));
        }
    }

    /** The attributes that the current work item's labels stand for. */
    List<Object> read(EntityType type, Simul8 simul8) {
        return type.attributes().stream()
                .map(attribute -> value(attribute, simul8.label(label(attribute.name()))))
                .toList();
    }

    private void check(EntityType type, Node blame) {
        Set<String> used = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        used.addAll(List.of(LEFT, KEY));
        for (EntityType.Attribute attribute : type.attributes()) {
            if (attribute.cardinality() != EntityType.Cardinality.ONE) {
                throw blame.error("a Simul8 label always holds exactly one number, so it cannot hold " + type.name()
                        + "." + attribute.name() + ", which is declared '" + attribute.declaration()
                        + "'. Give Simul8 an entity type without lists or optional attributes");
            }
            if (attribute.type().unset() instanceof String && !codes.containsKey(attribute.name())) {
                throw blame.error("Simul8's labels hold numbers, so " + type.name() + "." + attribute.name()
                        + " needs a code table, such as codes: {" + attribute.name() + ": [red, blue]}");
            }
            checkNotSpecial(type, attribute.name(), blame);
            if (!used.add(label(attribute.name()))) {
                throw blame.error("the label " + label(attribute.name()) + " would hold both " + type.name() + "."
                        + attribute.name() + " and something else");
            }
        }
    }

    /** An attribute may take a special label only if the scenario says so. */
    private void checkNotSpecial(EntityType type, String attribute, Node blame) {
        Stream.concat(SPECIAL.stream(), BUILT_IN.stream())
                .filter(label -> label.equalsIgnoreCase(attribute) && !names.containsKey(attribute))
                .findFirst()
                .ifPresent(label -> {
                    throw blame.error("the label " + label + " has a meaning of its own in Simul8, so " + type.name()
                            + "." + attribute
                            + " would change the model. If you want that meaning, write labels: {" + attribute + ": "
                            + label
                            + "}. Otherwise name another label, as in labels: {" + attribute + ": lbl_" + attribute
                            + "}");
                });
    }

    private String label(String attribute) {
        return names.getOrDefault(attribute, attribute);
    }

    /** Codes count from 1, and 0 is empty text. */
    private double number(String attribute, Object value) {
        if (value instanceof String text) {
            int code = requireNonNull(codes.get(attribute)).indexOf(text) + 1;
            if (code == 0 && !text.isEmpty()) {
                throw new FederationException(
                        "'" + RecentLines.printable(text) + "' is not in the code table of " + attribute);
            }
            return code;
        }
        if (value instanceof Long whole && (whole > LARGEST_EXACT || whole < -LARGEST_EXACT)) {
            throw new FederationException(attribute + " is " + whole + ", which a label cannot hold exactly");
        }
        return value instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) value).doubleValue();
    }

    private Object value(EntityType.Attribute attribute, double number) {
        return switch (attribute.type()) {
            case DOUBLE -> number;
            case INT -> (int) whole(attribute, number, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case LONG -> whole(attribute, number, -LARGEST_EXACT, LARGEST_EXACT);
            case BOOL -> whole(attribute, number, 0, 1) == 1;
            case STRING, TEXT -> {
                List<String> table = requireNonNull(codes.get(attribute.name()));
                int code = (int) whole(attribute, number, 0, table.size());
                yield code == 0 ? "" : table.get(code - 1);
            }
        };
    }

    private long whole(EntityType.Attribute attribute, double number, long least, long most) {
        if (number != Math.rint(number) || number < (double) least || number > (double) most) {
            throw new FederationException("the label " + label(attribute.name()) + " is " + number
                    + ", but must be a whole number from " + least + " to " + most);
        }
        return (long) number;
    }
}
