package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Node;
import java.util.OptionalDouble;

/** A number, or the attribute of an entity that holds one. */
public record NumericOperand(Node node, OptionalDouble constant) {
    static NumericOperand read(Node node) {
        boolean number = node.name().matches("[-+.\\d].*");
        return new NumericOperand(
                node, number ? OptionalDouble.of((Double) AttributeType.DOUBLE.value(node)) : OptionalDouble.empty());
    }

    /** The position of an attribute that must hold a number. */
    static int numeric(EntityType type, Node attribute) {
        int index = type.indexOf(attribute);
        if (!(type.attributes().get(index).type().unset() instanceof Number)) {
            throw attribute.error(type.name() + "." + attribute.name() + " must be an int, a long or a double");
        }
        return index;
    }

    void check(EntityType type) {
        if (constant.isEmpty()) {
            numeric(type, node);
        }
    }

    public double of(Entity entity) {
        return constant.orElseGet(
                () -> ((Number) entity.values().get(entity.type().indexOf(node))).doubleValue());
    }
}
