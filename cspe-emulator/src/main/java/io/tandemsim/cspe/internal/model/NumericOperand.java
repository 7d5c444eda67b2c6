package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Node;
import java.util.OptionalDouble;

/** A number in a model: either a constant, or the name of a numeric attribute of the entity. */
public record NumericOperand(Node node, OptionalDouble constant) {
    static NumericOperand read(Node node) {
        boolean number = node.name().matches("[-+.\\d].*");
        return new NumericOperand(
                node, number ? OptionalDouble.of((Double) AttributeType.DOUBLE.value(node)) : OptionalDouble.empty());
    }

    /** Refuses an entity type that lacks the numeric attribute. */
    void check(EntityType type) {
        if (constant.isEmpty()) {
            AttributeLookup.checkNumeric(type, node);
        }
    }

    public double valueFor(Entity entity) {
        return constant.orElseGet(
                () -> ((Number) entity.values().get(entity.type().indexOf(node))).doubleValue());
    }
}
