package io.tandemsim.rti;

import io.tandemsim.rti.internal.Secret;
import java.util.HashMap;
import java.util.Map;

/** Introduces peers to each other under CMB. Whoever comes later dials, with a secret that is good for its name alone. */
final class PeerDirectory {
    private final Roster roster;
    private final Map<String, Message.Peer> offers = new HashMap<>();

    PeerDirectory(Roster roster) {
        this.roster = roster;
    }

    void add(Session newcomer, Message.Peer offer) {
        for (String name : roster.peersOf(newcomer.name)) {
            Message.Peer peer = offers.get(name);
            if (peer == null) {
                continue;
            }
            if (peer.endpoint().isLoopback()
                    && !newcomer.line.remoteAddress().getAddress().isLoopbackAddress()) {
                throw new RefusedException(name + " listens for peers on loopback, where " + newcomer.name
                        + " cannot reach it. Give " + name + " a --listen address that its peers can reach");
            }
            byte[] secret = new Secret(peer.secret()).derive(newcomer.name).bytes();
            Wire.send(newcomer.line, new Message.Peer(name, peer.endpoint(), peer.certificate(), secret));
        }
        offers.put(newcomer.name, offer);
    }
}
