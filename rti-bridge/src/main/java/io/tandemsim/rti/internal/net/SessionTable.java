package io.tandemsim.rti.internal.net;

import java.security.MessageDigest;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A listener's connections that can be resumed. Each has a key that only its two ends know. It is thread-safe. */
final class SessionTable {
    private record Session(String name, Secret key) {}

    private final Map<FramedConnection, Session> sessions = new ConcurrentHashMap<>();

    void add(String name, Secret key, FramedConnection connection) {
        sessions.put(connection, new Session(name, key));
        connection.resumeWhenDialled(() -> sessions.remove(connection));
    }

    /** The connection of this name whose key made the proof. */
    Optional<FramedConnection> find(String name, byte[] challenge, byte[] proof) {
        return sessions.entrySet().stream()
                .filter(entry -> entry.getValue().name().equals(name)
                        && MessageDigest.isEqual(proof, entry.getValue().key().sign(challenge)))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
