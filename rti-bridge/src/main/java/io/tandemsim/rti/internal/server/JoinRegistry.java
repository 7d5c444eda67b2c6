package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.RtiServer;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Records which federates on the roster have been admitted, and which have joined. */
final class JoinRegistry {
    final ExternalFederates external;
    private final Roster roster;

    /** The federates that the start waits for. */
    private List<String> awaited;

    private final Map<String, FederateProxy> admitted = new LinkedHashMap<>();
    private final Set<String> joined = new HashSet<>();
    private boolean closed;
    private boolean takenUp;

    JoinRegistry(Roster roster, RtiServer.Policy policy) {
        this.external = policy instanceof ExternalFederates own ? own : ExternalFederates.NONE;
        this.roster = roster;
        this.awaited = roster.awaitObservers()
                ? Stream.concat(roster.federates().stream(), roster.observers().stream())
                        .toList()
                : roster.federates();
    }

    void checkAdmissible(String name) {
        if (!roster.federates().contains(name) && !roster.observers().contains(name)) {
            throw new RefusedException("federation " + roster.federation() + " has no federate '" + name + "'. It has "
                    + String.join(", ", roster.federates()));
        }
        if (admitted.containsKey(name)) {
            throw new RefusedException(name + " has already joined");
        }
        if (closed || takenUp) {
            throw new RefusedException("the federation has already started, so " + name + " is too late");
        }
    }

    void admit(FederateProxy proxy) {
        admitted.put(proxy.name, proxy);
    }

    /** Admits the federates of a run that began in an earlier RTI. No observer can follow a run from its middle. */
    void takeUp(List<FederateProxy> federates) {
        federates.forEach(this::admit);
        awaited = roster.federates();
        takenUp = true;
    }

    Optional<FederateProxy> holderOf(String name) {
        return Optional.ofNullable(admitted.get(name));
    }

    void joined(FederateProxy proxy) {
        joined.add(proxy.name);
    }

    void leave(FederateProxy proxy) {
        admitted.remove(proxy.name);
        joined.remove(proxy.name);
    }

    boolean isAdmitted(FederateProxy proxy) {
        return proxy.equals(admitted.get(proxy.name));
    }

    Collection<FederateProxy> proxies() {
        return admitted.values();
    }

    /**
     * Returns true just once: when every awaited federate, and every admitted one, has joined. No federate is admitted
     * after that.
     */
    boolean closeIfComplete() {
        if (closed
                || !external.missing().isEmpty()
                || !joined.containsAll(awaited)
                || !joined.containsAll(admitted.keySet())) {
            return false;
        }
        closed = true;
        return true;
    }

    String progress() {
        List<String> missing = Stream.concat(
                        awaited.stream().filter(name -> !admitted.containsKey(name)), external.missing().stream())
                .toList();
        return missing.isEmpty()
                ? "waiting for all federates to get ready"
                : "waiting for " + String.join(", ", missing);
    }
}
