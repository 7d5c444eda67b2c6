package io.tandemsim.rti.internal.cmb;

import io.tandemsim.rti.Channel;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.NullMessages;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.Backend;
import io.tandemsim.rti.internal.backend.FederateServices;
import io.tandemsim.rti.internal.protocol.Message;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Puts a {@link CmbNode} in front of each federate that joins another back end. */
public final class CmbBackend implements Backend {
    /**
     * Carries batches of messages between nodes, in order for each pair. It must be thread-safe, since each node calls
     * it on its own federate's thread.
     */
    public interface Transport {
        PeerInbox inbox(String federate);

        void send(String from, String to, List<Message> messages);
    }

    private final Backend control;
    private final List<Channel> channels;
    private final Transport transport;
    private final NullMessages when;
    private final List<CmbNode> nodes = new CopyOnWriteArrayList<>();

    public CmbBackend(Backend control, List<Channel> channels, Transport transport, NullMessages when) {
        this.when = when;
        this.control = control;
        this.channels = List.copyOf(channels);
        this.transport = transport;
    }

    /** A transport for nodes in one JVM. */
    public static Transport localTransport() {
        Map<String, PeerInbox> inboxes = new ConcurrentHashMap<>();
        return new Transport() {
            @Override
            public PeerInbox inbox(String federate) {
                return inboxes.computeIfAbsent(federate, name -> new PeerInbox());
            }

            @Override
            public void send(String from, String to, List<Message> messages) {
                inbox(to).put(new PeerInbox.Batch(from, messages));
            }
        };
    }

    @Override
    public void create(String federation, Collection<InteractionClass> classes) {
        control.create(federation, classes);
    }

    @Override
    public void destroy(String federation) {
        control.destroy(federation);
    }

    @Override
    public FederateServices join(String federation, String federate, Runnable wake) {
        CmbNode node = new CmbNode(
                federate,
                wake,
                channels,
                when,
                control.join(federation, federate, wake),
                transport.inbox(federate),
                (to, messages) -> transport.send(federate, to, messages));
        nodes.add(node);
        return node;
    }

    public List<Standing> standings() {
        return nodes.stream().map(CmbNode::standing).toList();
    }

    public long nullMessages() {
        return nodes.stream().mapToLong(CmbNode::nullMessages).sum();
    }
}
