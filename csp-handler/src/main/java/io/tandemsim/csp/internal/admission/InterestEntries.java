package io.tandemsim.csp.internal.admission;

import io.tandemsim.csp.Interests;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Federates' {@link Interests} as text entries of a {@link JoinRequest} or a {@link JoinReply}. */
final class InterestEntries {
    private static final String USES = "uses ";
    private static final String CAPACITY = "capacity ";
    private static final String BLOCKING = "blocking ";

    private InterestEntries() {}

    static Map<String, String> write(Map<Federate, Interests> interests) {
        Map<String, String> entries = new LinkedHashMap<>();
        interests.forEach((federate, own) -> {
            entries.put(BLOCKING + federate.index(), Boolean.toString(own.blocking()));
            own.uses().forEach(name -> entries.put(USES + federate.index() + " " + name, ""));
            own.capacities()
                    .forEach((entry, places) ->
                            entries.put(CAPACITY + federate.index() + " " + entry, places.toString()));
        });
        return entries;
    }

    /** A federate's interests, from among entries. Throws {@link IllegalArgumentException} if they are malformed. */
    static Interests read(Map<String, String> entries, Scenario scenario, Federate federate) {
        Map<String, Long> capacities = new HashMap<>();
        for (Link link : scenario.linksTo(federate)) {
            Optional.ofNullable(entries.get(
                            CAPACITY + federate.index() + " " + link.entry().name()))
                    .ifPresent(places -> capacities.put(link.entry().name(), Long.valueOf(places)));
        }
        return new Interests(
                scenario.shared().keySet().stream()
                        .filter(name -> entries.containsKey(USES + federate.index() + " " + name))
                        .collect(Collectors.toSet()),
                capacities,
                Boolean.parseBoolean(entries.get(BLOCKING + federate.index())));
    }
}
