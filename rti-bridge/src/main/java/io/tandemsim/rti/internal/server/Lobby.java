package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Which of the roster have come. */
final class Lobby {
    private final Roster roster;

    /** The federates that the start waits for. */
    private final List<String> awaited;

    private final Map<String, Session> seated = new LinkedHashMap<>();
    private final Set<String> joined = new HashSet<>();
    private boolean closed;

    Lobby(Roster roster) {
        this.roster = roster;
        this.awaited = roster.awaitObservers()
                ? Stream.concat(roster.federates().stream(), roster.observers().stream())
                        .toList()
                : roster.federates();
    }

    void checkSeat(String name) {
        if (!roster.federates().contains(name) && !roster.observers().contains(name)) {
            throw new RefusedException("federation " + roster.federation() + " has no federate '" + name + "'. It has "
                    + String.join(", ", roster.federates()));
        }
        if (seated.containsKey(name)) {
            throw new RefusedException(name + " has already joined");
        }
        if (closed) {
            throw new RefusedException("the federation has already started, so " + name + " is too late");
        }
    }

    void seat(Session session) {
        seated.put(session.name, session);
    }

    void joined(Session session) {
        joined.add(session.name);
    }

    void leave(Session session) {
        seated.remove(session.name);
        joined.remove(session.name);
    }

    boolean holds(Session session) {
        return session.equals(seated.get(session.name));
    }

    Collection<Session> sessions() {
        return seated.values();
    }

    /** True just once: when all who are awaited, and all who have come, have joined the federation. */
    boolean closeIfComplete() {
        if (closed || !joined.containsAll(awaited) || !joined.containsAll(seated.keySet())) {
            return false;
        }
        closed = true;
        return true;
    }

    String progress() {
        List<String> missing =
                awaited.stream().filter(name -> !seated.containsKey(name)).toList();
        return missing.isEmpty() ? "waiting for all to get ready" : "waiting for " + String.join(", ", missing);
    }
}
