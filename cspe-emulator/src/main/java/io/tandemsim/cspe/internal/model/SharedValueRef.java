package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import java.util.Optional;
import java.util.Set;

/**
 * The value of a signal or a variable, or the row of a table that goes with an entity.
 *
 * @param key for a table, {@code entity} or the attribute whose value names the row
 */
public record SharedValueRef(Shared shared, Optional<Node> key) {
    static SharedValueRef read(Scenario scenario, Node name, Optional<Node> key, Set<Shared.Kind> kinds) {
        Shared shared = SharedLookup.choose(scenario, name, kinds);
        if (shared.isTable() != key.isPresent()) {
            throw name.error(
                    shared.isTable()
                            ? "the table '" + shared.name() + "' needs a 'key': entity, or an attribute"
                            : "the " + shared + " is no table, so it has no 'key'");
        }
        return new SharedValueRef(shared, key);
    }

    /** Refuses a type of entity that has no such key. */
    void check(EntityType type) {
        key.filter(node -> !isByType(node)).ifPresent(type::indexOf);
    }

    public String row(Entity entity) {
        return key.map(node -> isByType(node)
                        ? entity.type().name()
                        : entity.values().get(entity.type().indexOf(node)).toString())
                .orElse("");
    }

    private static boolean isByType(Node key) {
        return key.name().equals("entity");
    }
}
