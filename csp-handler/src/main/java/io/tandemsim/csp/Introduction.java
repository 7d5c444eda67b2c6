package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.RefusedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a federate tells the manager besides its {@link View}. Nothing of its model is in it but lookaheads and its interests.
 *
 * @param sync how it wants to keep time, unless it will do as the federation does
 * @param canPeer whether it has an address at which its peers could reach it
 */
record Introduction(
        Optional<Sync> sync, boolean canPeer, Map<Link, Long> lookaheads, Interests interests, boolean knowsNextEvent) {
    private static final String SYNC = "sync";
    private static final String CAN_PEER = "can peer";
    private static final String BLIND = "no next event";
    private static final String LOOKAHEAD = "lookahead ";

    static Map<String, String> write(Scenario scenario, Role role, Optional<Sync> sync, boolean canPeer) {
        Map<String, String> entries = View.of(scenario);
        sync.ifPresent(chosen -> entries.put(SYNC, chosen.name()));
        entries.put(CAN_PEER, Boolean.toString(canPeer));
        role.outgoing()
                .forEach(lookahead ->
                        entries.put(LOOKAHEAD + lookahead.link().index(), Long.toString(lookahead.ticks())));
        if (!role.csp().knowsNextEvent()) {
            entries.put(BLIND, "");
        }
        Optional.ofNullable(scenario.federates().get(role.name()))
                .ifPresent(federate -> entries.putAll(
                        new Commons(scenario, Map.of(federate, role.csp().interests())).write()));
        return entries;
    }

    /** Reads what the party of this name wrote. */
    static Introduction read(Map<String, String> entries, Scenario scenario, String name) {
        Optional<Federate> federate = Optional.ofNullable(scenario.federates().get(name));
        try {
            Map<Link, Long> lookaheads = new HashMap<>();
            for (Link link : federate.map(scenario::linksFrom).orElse(List.of())) {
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
                    federate.map(member -> Commons.read(entries, scenario, member))
                            .orElse(Interests.NONE),
                    !entries.containsKey(BLIND));
        } catch (IllegalArgumentException e) {
            throw new RefusedException("its introduction lacks a valid sync, lookahead or capacity", e);
        }
    }
}
