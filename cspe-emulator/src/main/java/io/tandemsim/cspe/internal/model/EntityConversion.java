package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.ScenarioException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What {@code as} and {@code set} do to entities of one type. Attributes that both types have are carried over. */
public final class EntityConversion {
    private final EntityType target;
    private final List<Object> constants;

    /** For each attribute of the target type, its position in the original type, or -1 if it takes a constant. */
    private final int[] carriedFrom;

    public EntityConversion(Route.Change change, EntityType original) {
        target = change.as().orElse(original);
        constants = target.values(change.set());
        Set<String> set = change.set().stream().map(entry -> entry.key().name()).collect(Collectors.toSet());
        carriedFrom = new int[constants.size()];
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

    EntityType target() {
        return target;
    }

    public Entity apply(Entity entity) {
        Object[] values = constants.toArray();
        for (int i = 0; i < values.length; i++) {
            if (carriedFrom[i] >= 0) {
                values[i] = entity.values().get(carriedFrom[i]);
            }
        }
        return new Entity(target, entity.id(), entity.created(), List.of(values));
    }
}
