package io.tandemsim.csp;

import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.RefusedException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a federate tells the manager besides its {@link View}. Nothing of its model is in it but lookaheads and the names
 * of the resources that it uses.
 *
 * @param sync how it wants to keep time, unless it will do as the federation does
 * @param canPeer whether it has an address at which its peers could reach it
 */
record Introduction(
        Optional<Sync> sync,
        boolean canPeer,
        Map<Link, Long> lookaheads,
        Set<String> resources,
        boolean knowsNextEvent) {
    private static final String SYNC = "sync";
    private static final String CAN_PEER = "can peer";
    private static final String BLIND = "no next event";
    private static final String LOOKAHEAD = "lookahead ";
    private static final String RESOURCE = "uses ";

    Map<String, String> write(Scenario scenario) {
        Map<String, String> entries = View.of(scenario);
        sync.ifPresent(chosen -> entries.put(SYNC, chosen.name()));
        entries.put(CAN_PEER, Boolean.toString(canPeer));
        lookaheads.forEach((link, ticks) -> entries.put(LOOKAHEAD + link.index(), ticks.toString()));
        resources.forEach(resource -> entries.put(RESOURCE + resource, ""));
        if (!knowsNextEvent) {
            entries.put(BLIND, "");
        }
        return entries;
    }

    /** Reads what a federate with these outgoing links wrote. */
    static Introduction read(Map<String, String> entries, Scenario scenario, List<Link> outgoing) {
        try {
            Map<Link, Long> lookaheads = new HashMap<>();
            for (Link link : outgoing) {
                long ticks = Long.parseLong(entries.getOrDefault(LOOKAHEAD + link.index(), ""));
                if (ticks < 0 || ticks > Timeline.MOST_TICKS) {
                    throw new IllegalArgumentException("impossible lookahead");
                }
                lookaheads.put(link, ticks);
            }
            return new Introduction(
                    Optional.ofNullable(entries.get(SYNC)).map(Sync::valueOf),
                    Boolean.parseBoolean(entries.get(CAN_PEER)),
                    lookaheads,
                    scenario.resources().keySet().stream()
                            .filter(resource -> entries.containsKey(RESOURCE + resource))
                            .collect(Collectors.toCollection(LinkedHashSet::new)),
                    !entries.containsKey(BLIND));
        } catch (IllegalArgumentException e) {
            throw new RefusedException("its introduction lacks a valid sync or lookahead", e);
        }
    }
}
