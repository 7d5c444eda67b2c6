package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What stands for one of the scenario's entity types in a JaamSim model.
 *
 * @param prototype the entity of which arrivals are copies. It is absent for a type that only leaves, unless the scenario names it
 * @param attributes the attributes that the model sees. The others are carried past it
 */
record EntityMapping(EntityType type, Optional<Node> prototype, List<Attribute> attributes) {
    /**
     * An attribute that the model sees.
     *
     * @param index its position in the entity type
     * @param name its name in JaamSim
     * @param unit the JaamSim unit in which its numbers cross
     */
    record Attribute(int index, String name, Optional<Node> unit) {}

    /**
     * Reads what the scenario says of a type under {@code entities}.
     *
     * @param usualPrototype the prototype if the scenario names none
     */
    static EntityMapping read(EntityType type, Optional<Node> given, Optional<Node> usualPrototype) {
        Optional<Fields> fields = given.filter(node -> !node.isScalar())
                .map(node -> node.fields("an entity", List.of("prototype", "attributes", "carry")));
        Set<Integer> carried =
                fields
                        .flatMap(each -> each.optional("carry"))
                        .map(JaamSimSettings::oneOrMore)
                        .orElse(List.of())
                        .stream()
                        .map(type::indexOf)
                        .collect(Collectors.toSet());
        List<Attribute> attributes = new ArrayList<>();
        type.attributes()
                .forEach(each -> attributes.add(new Attribute(attributes.size(), each.name(), Optional.empty())));
        for (Node.Entry entry : fields.flatMap(each -> each.optional("attributes"))
                .map(Node::entries)
                .orElse(List.of())) {
            int index = type.indexOf(entry.key());
            if (carried.contains(index)) {
                throw entry.key().error(entry.key().name() + " cannot be under both 'attributes' and 'carry'");
            }
            attributes.set(index, attribute(index, entry));
        }
        attributes.removeIf(attribute -> carried.contains(attribute.index()));
        return new EntityMapping(
                type,
                given.filter(Node::isScalar)
                        .or(() -> fields.flatMap(each -> each.optional("prototype")))
                        .or(() -> usualPrototype),
                List.copyOf(attributes));
    }

    private static Attribute attribute(int index, Node.Entry entry) {
        if (entry.value().isScalar()) {
            return new Attribute(index, entry.value().name(), Optional.empty());
        }
        Fields fields = entry.value().fields("an attribute", List.of("name", "unit"));
        return new Attribute(index, fields.optional("name").orElse(entry.key()).name(), fields.optional("unit"));
    }
}
