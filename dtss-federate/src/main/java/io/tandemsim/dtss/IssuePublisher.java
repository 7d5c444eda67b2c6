package io.tandemsim.dtss;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A node's publishing side. It knows every subscription in the world, and matches the node's titles to them. A
 * subscription takes effect once the frame that made it has been gathered. That holds on the subscriber's own node too,
 * so results do not depend on where objects run.
 */
final class IssuePublisher {
    private final World world;
    private final int self;
    private final IssueDispatcher local;
    private final List<PacketWriter> writers;
    private final Map<String, List<Subscription>> subscriptions = new HashMap<>();
    private final Map<String, List<Publication>> publications = new HashMap<>();
    private final Set<IssueStream> active = new LinkedHashSet<>();

    IssuePublisher(World world, int self, IssueDispatcher local) {
        this.world = world;
        this.self = self;
        this.local = local;
        this.writers =
                world.nodes().stream().map(node -> new PacketWriter(self)).toList();
    }

    Publication createTitle(TitleDescriptor descriptor, boolean differentiated) {
        Publication publication = new Publication(descriptor, differentiated, active);
        publications
                .computeIfAbsent(descriptor.category(), key -> new ArrayList<>())
                .add(publication);
        subscriptions
                .getOrDefault(descriptor.category(), List.of())
                .forEach(each -> publication.match(each, world.nameOf(each.owner())));
        writers.forEach(node -> node.title(descriptor));
        return publication;
    }

    /** Tells every node, this one included, of a new subscription. */
    void announce(int owner, int hole, Wish wish) {
        writers.forEach(node ->
                node.subscription(new Subscription(self, owner, hole, wish.category(), wish.name(), wish.every())));
    }

    void match(Subscription subscription) {
        subscriptions
                .computeIfAbsent(subscription.category(), key -> new ArrayList<>())
                .add(subscription);
        publications
                .getOrDefault(subscription.category(), List.of())
                .forEach(each -> each.match(subscription, world.nameOf(subscription.owner())));
    }

    /** Sends a line of the log to the first node, which writes the log. */
    void log(int owner, String text) {
        writers.get(0).log(owner, text);
    }

    void toAll(Consumer<PacketWriter> message) {
        writers.forEach(message);
    }

    /**
     * Ends a frame, and returns the packets for each node. Issues for this node go straight to its dispatcher, not into
     * a packet.
     */
    List<List<byte[]>> publish(long frame) {
        active.removeIf(stream -> stream.send(frame, (node, issue, holes) -> {
            if (node == self) {
                local.accept(issue, holes);
            } else {
                writers.get(node).issue(issue, holes);
            }
        }));
        List<List<byte[]>> packets = new ArrayList<>(writers.size());
        writers.forEach(node -> packets.add(node.take()));
        return packets;
    }
}
