package io.tandemsim.csp.internal.admission;

import io.tandemsim.csp.Interests;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.link.Rosters;
import io.tandemsim.csp.internal.ties.KeeperKind;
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
 * What a federate tells the RTI when it joins, besides its {@link AgreedSettings}. Of the model, the request reveals only the
 * lookaheads and what is shared.
 *
 * @param sync how the federate wants to keep time; empty if it will follow the federation
 * @param canPeer whether the federate has an address at which its peers could reach it
 * @param keeper present if its package keeps histories, or if it is a monitor that can read tags that have one
 */
public record JoinRequest(
        Optional<Sync> sync,
        boolean canPeer,
        Map<Link, Long> lookaheads,
        Interests interests,
        boolean knowsNextEvent,
        Optional<KeeperKind> keeper) {
    private static final String SYNC = "sync";
    private static final String CAN_PEER = "can peer";
    private static final String NO_NEXT_EVENT = "no next event";
    private static final String KEEPS_HISTORIES = "keeps histories";
    private static final String LOOKAHEAD = "lookahead ";

    public static Map<String, String> write(
            Scenario scenario, FederateBinding binding, Optional<Sync> sync, RemoteFederation.Route route) {
        return write(
                scenario,
                binding,
                sync,
                route.listen().isPresent() || route.rti().isLoopback());
    }

    public static Map<String, String> write(
            Scenario scenario, FederateBinding binding, Optional<Sync> sync, boolean canPeer) {
        Map<String, String> entries = AgreedSettings.of(scenario);
        sync.ifPresent(chosen -> entries.put(SYNC, chosen.name()));
        entries.put(CAN_PEER, Boolean.toString(canPeer));
        binding.outgoing()
                .forEach(lookahead ->
                        entries.put(LOOKAHEAD + lookahead.link().index(), Long.toString(lookahead.ticks())));
        if (!binding.csp().knowsNextEvent()) {
            entries.put(NO_NEXT_EVENT, "");
        }
        (binding.name().equals(Rosters.MONITOR) ? Optional.of(KeeperKind.NOTICE) : binding.keeperKind())
                .ifPresent(kind -> entries.put(KEEPS_HISTORIES, kind.name()));
        Optional.ofNullable(scenario.federates().get(binding.name()))
                .ifPresent(federate -> entries.putAll(
                        InterestEntries.write(Map.of(federate, binding.csp().interests()))));
        return entries;
    }

    /** Reads the request that the party of this name wrote. */
    public static JoinRequest read(Map<String, String> entries, Scenario scenario, String name) {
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
            return new JoinRequest(
                    Optional.ofNullable(entries.get(SYNC)).map(Sync::valueOf),
                    Boolean.parseBoolean(entries.get(CAN_PEER)),
                    lookaheads,
                    federate.map(member -> InterestEntries.read(entries, scenario, member))
                            .orElse(Interests.NONE),
                    !entries.containsKey(NO_NEXT_EVENT),
                    Optional.ofNullable(entries.get(KEEPS_HISTORIES)).map(KeeperKind::valueOf));
        } catch (IllegalArgumentException e) {
            throw new RefusedException("its introduction lacks a valid sync, lookahead or capacity", e);
        }
    }
}
