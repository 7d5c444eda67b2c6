package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What {@code as} and {@code set} do to entities of one type. Attributes that both types have are carried over. */
public final class EntityConversion {
    private final Product product;

    /** For each attribute of the target type, its position in the original type, or -1 if the product gives it. */
    private final int[] carriedFrom;

    EntityConversion(Route.Change change, EntityType original, Timeline time) {
        EntityType target = change.as().orElse(original);
        product = Product.read(target, change.set(), time);
        Set<String> set = change.set().stream().map(entry -> entry.key().name()).collect(Collectors.toSet());
        carriedFrom = new int[product.values().size()];
        for (int i = 0; i < carriedFrom.length; i++) {
            EntityType.Attribute attribute = target.attributes().get(i);
            carriedFrom[i] = set.contains(attribute.name()) ? -1 : original.indexOf(attribute.name());
            if (carriedFrom[i] >= 0 && !original.attributes().contains(attribute)) {
                throw new ScenarioException(
                        change.place(),
                        "attribute '" + attribute.name() + "' has different types in " + original.name() + " and "
                                + target.name() + ", so it cannot be carried over. Give it a value with 'set'");
            }
        }
    }

    /** The new type, and the values of the attributes that are not carried over. */
    public Product product() {
        return product;
    }

    /** Converts an entity. {@code given} is the product's values, with any draws made. */
    public Entity apply(Entity entity, List<Object> given) {
        Object[] values = given.toArray();
        for (int i = 0; i < values.length; i++) {
            if (carriedFrom[i] >= 0) {
                values[i] = entity.values().get(carriedFrom[i]);
            }
        }
        return new Entity(product.type(), entity.id(), entity.created(), List.of(values));
    }
}
