package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The order of a queue: by an attribute's size, or by the place of its value in a list.
 *
 * @param listed the attribute's values from first served to last, or none if the order is by size
 */
public record QueueOrder(Node attribute, boolean descending, List<Node> listed) {
    static QueueOrder read(Node node) {
        if (node.isScalar() || node.isList() || node.entries().size() != 1) {
            throw node.expected("one attribute with its order, such as {due: ascending}, {value: descending}"
                    + " or {triage: [red, amber, green]}");
        }
        Node.Entry entry = node.entries().get(0);
        Node order = entry.value();
        if (order.isList() && !order.list().isEmpty()) {
            return new QueueOrder(entry.key(), false, order.list());
        }
        if (!order.isScalar()) {
            throw order.expected("ascending, descending, or a list of the attribute's values");
        }
        return new QueueOrder(
                entry.key(),
                order.keyword("order", List.of("ascending", "descending")).equals("descending"),
                List.of());
    }

    /** Whether entities of a type have the attribute. */
    public boolean appliesTo(EntityType type) {
        return type.indexOf(attribute.name()) >= 0;
    }

    /** Refuses an entity type that cannot be put in this order. */
    void check(EntityType type) {
        Attribute declared = AttributeLookup.notAList(type, attribute);
        if (listed.isEmpty() && declared.type().unset() instanceof String) {
            throw attribute.error(type.name() + "." + attribute.name() + " is text, which has no order of size."
                    + " List its values from first served to last, as in {" + attribute.name()
                    + ": [red, amber, green]}");
        }
        ranks(type);
    }

    /** The place of each listed value, as entities of a type hold it. Unless it is listed, an absent value is last. */
    public Map<Object, Integer> ranks(EntityType type) {
        Attribute declared = type.attributes().get(type.indexOf(attribute));
        Map<Object, Integer> ranks = new HashMap<>();
        for (Node value : listed) {
            if (ranks.put(declared.value(value), ranks.size()) != null) {
                throw value.error("'" + value.text() + "' is in this order twice");
            }
        }
        ranks.putIfAbsent(Optional.empty(), ranks.size());
        return ranks;
    }
}
