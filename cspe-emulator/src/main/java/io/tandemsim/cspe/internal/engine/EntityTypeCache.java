package io.tandemsim.cspe.internal.engine;

import io.tandemsim.ets.EntityType;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Something that a route works out once for each type of entity. A route sees few types, so a scan beats a hash table. */
final class EntityTypeCache<T> {
    private final Function<EntityType, T> work;
    private @Nullable Known<T> known;

    private record Known<T>(
            EntityType type, T value, @Nullable Known<T> next) {}

    EntityTypeCache(Function<EntityType, T> work) {
        this.work = work;
    }

    T of(WorkItem item) {
        EntityType type = item.entity.type();
        for (Known<T> each = known; each != null; each = each.next) {
            if (each.type.equals(type)) {
                return each.value;
            }
        }
        known = new Known<>(type, work.apply(type), known);
        return known.value;
    }
}
