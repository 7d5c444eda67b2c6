package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.ChannelQueries;
import io.tandemsim.rti.internal.protocol.Message;
import java.util.HashMap;
import java.util.Map;

/**
 * Introduces peers to each other for null-message synchronisation (CMB). The later of two peers dials, with a secret
 * that is valid for its name alone.
 */
final class PeerDirectory {
    private final Roster roster;
    private final Map<String, Message.Peer> offers = new HashMap<>();

    PeerDirectory(Roster roster) {
        this.roster = roster;
    }

    void add(FederateProxy newcomer, Message.Peer offer) {
        for (String name : ChannelQueries.peersOf(newcomer.name, roster.channels())) {
            Message.Peer peer = offers.get(name);
            if (peer == null) {
                continue;
            }
            if (peer.endpoint().isLoopback()
                    && !newcomer.remoteAddress().getAddress().isLoopbackAddress()) {
                throw new RefusedException(name + " listens for peers on loopback, where " + newcomer.name
                        + " cannot reach it. Give " + name + " a --listen address that its peers can reach");
            }
            newcomer.tell(peer.forDialler(newcomer.name));
        }
        // The name that the handshake proved replaces the one that the offer claims.
        offers.put(
                newcomer.name, new Message.Peer(newcomer.name, offer.endpoint(), offer.certificate(), offer.secret()));
    }
}
