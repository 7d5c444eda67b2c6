package io.tandemsim.csp;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a package shares with other federates, besides entities. This is all that the others learn of its model.
 *
 * @param uses the names of the scenario's resources, signals, data and conveyors that it uses
 * @param capacities the waiting places of each of its entries that has a limit
 * @param blocking whether it can wait for a place before it sends, and so can feed a bounded buffer
 */
public record Interests(Set<String> uses, Map<String, Long> capacities, boolean blocking) {
    /** The interests of a package that only sends and receives entities. */
    public static final Interests NONE = new Interests(Set.of(), Map.of(), false);

    public Interests {
        uses = Collections.unmodifiableSet(new TreeSet<>(uses));
        capacities = Collections.unmodifiableMap(new TreeMap<>(capacities));
    }
}
