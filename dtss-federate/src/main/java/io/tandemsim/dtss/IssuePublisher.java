package io.tandemsim.dtss;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A node's publishing side. It knows every wish in the world and matches its own titles to them. A wish takes effect when
 * the frame that made it has been gathered, on its own node as on any other, so placement makes no difference.
 */
final class IssuePublisher {
    private final World world;
    private final int self;
    private final IssueDispatcher local;
    private final List<PacketWriter> mail;
    private final Map<String, List<Subscription>> subscriptions = new HashMap<>();
    private final Map<String, List<Publication>> publications = new HashMap<>();
    private final Set<IssueStream> active = new LinkedHashSet<>();

    IssuePublisher(World world, int self, IssueDispatcher local) {
        this.world = world;
        this.self = self;
        this.local = local;
        this.mail = world.nodes().stream().map(node -> new PacketWriter(self)).toList();
    }

    Publication found(TitleDescriptor masthead, boolean differentiated) {
        Publication publication = new Publication(masthead, differentiated, active);
        publications
                .computeIfAbsent(masthead.category(), key -> new ArrayList<>())
                .add(publication);
        subscriptions
                .getOrDefault(masthead.category(), List.of())
                .forEach(each -> publication.match(each, world.nameOf(each.owner())));
        mail.forEach(node -> node.title(masthead));
        return publication;
    }

    void announce(int owner, int hole, Wish wish) {
        mail.forEach(node ->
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

    /** The first node keeps the log. */
    void log(int owner, String text) {
        mail.get(0).log(owner, text);
    }

    void toAll(Consumer<PacketWriter> message) {
        mail.forEach(message);
    }

    /** Ends a frame, and returns the packets for each node. Issues for this one are in none of them. */
    List<List<byte[]>> publish(long frame) {
        active.removeIf(feed -> feed.send(frame, (node, issue, holes) -> {
            if (node == self) {
                local.accept(issue, holes);
            } else {
                mail.get(node).issue(issue, holes);
            }
        }));
        List<List<byte[]>> packets = new ArrayList<>(mail.size());
        mail.forEach(node -> packets.add(node.take()));
        return packets;
    }
}
