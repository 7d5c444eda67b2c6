package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import java.util.Optional;
import java.util.Set;

/**
 * A reference to a shared value: a signal, a variable, or the row of a table that an entity selects.
 *
 * @param key for a table, the attribute whose value names the row, or {@code entity} if the entity's type names it
 */
public record SharedValueRef(Shared shared, Optional<Node> key) {
    static SharedValueRef read(Scenario scenario, Node name, Optional<Node> key, Set<Shared.Kind> kinds) {
        Shared shared = SharedLookup.choose(scenario, name, kinds);
        if (shared.isTable() != key.isPresent()) {
            throw name.error(
                    shared.isTable()
                            ? "the table '" + shared.name()
                                    + "' needs a 'key' to select a row: 'entity', or an attribute"
                            : "the " + shared + " is not a table, so it takes no 'key'. Remove the 'key'");
        }
        return new SharedValueRef(shared, key);
    }

    /** Refuses an entity type that lacks the key's attribute, or in which it may not hold exactly one value. */
    void check(EntityType type) {
        key.filter(node -> !isByType(node)).ifPresent(node -> AttributeLookup.single(type, node));
    }

    /** The row that an entity selects, or an empty string if the value is not in a table. */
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
