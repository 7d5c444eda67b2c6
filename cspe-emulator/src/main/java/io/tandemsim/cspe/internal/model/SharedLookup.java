package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Looks up a resource, signal, variable, table or conveyor by the name that a model gives. */
final class SharedLookup {
    private SharedLookup() {}

    static Shared choose(Scenario scenario, Node name, Set<Shared.Kind> kinds) {
        Shared named = scenario.shared().get(name.name());
        if (named != null && kinds.contains(named.kind())) {
            return named;
        }
        Map<String, Shared> candidates = new LinkedHashMap<>(scenario.shared());
        candidates.values().removeIf(shared -> !kinds.contains(shared.kind()));
        return name.choose(
                kinds.stream()
                        .sorted()
                        .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" or ")),
                candidates);
    }
}
