package io.tandemsim.cspe.internal.engine;

import io.tandemsim.ets.EntityType;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that a route computes once for each entity type. A route sees few types, so a linear scan is quicker than a
 * hash table.
 */
final class EntityTypeCache<T> {
    private final Function<EntityType, T> compute;
    private @Nullable Entry<T> first;

    private record Entry<T>(
            EntityType type, T value, @Nullable Entry<T> next) {}

    EntityTypeCache(Function<EntityType, T> compute) {
        this.compute = compute;
    }

    T get(WorkItem item) {
        EntityType type = item.entity.type();
        for (Entry<T> each = first; each != null; each = each.next) {
            if (each.type.equals(type)) {
                return each.value;
            }
        }
        first = new Entry<>(type, compute.apply(type), first);
        return first.value;
    }
}
