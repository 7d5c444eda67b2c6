package io.tandemsim.rti.internal.cmb;

import io.tandemsim.rti.Channel;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.NullMessages;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.Backend;
import io.tandemsim.rti.internal.backend.Membership;
import io.tandemsim.rti.internal.protocol.Message;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Puts a {@link CmbNode} in front of each federate that joins another back end. */
public final class CmbBackend implements Backend {
    /** How letters get from one node to another. */
    public interface Post {
        Mailbox mailbox(String federate);

        void send(String from, String to, List<Message> messages);
    }

    private final Backend control;
    private final List<Channel> channels;
    private final Post post;
    private final NullMessages when;
    private final List<CmbNode> nodes = new CopyOnWriteArrayList<>();

    public CmbBackend(Backend control, List<Channel> channels, Post post, NullMessages when) {
        this.when = when;
        this.control = control;
        this.channels = List.copyOf(channels);
        this.post = post;
    }

    /** For nodes in one JVM. */
    public static Post localPost() {
        Map<String, Mailbox> mailboxes = new ConcurrentHashMap<>();
        return new Post() {
            @Override
            public Mailbox mailbox(String federate) {
                return mailboxes.computeIfAbsent(federate, name -> new Mailbox());
            }

            @Override
            public void send(String from, String to, List<Message> messages) {
                mailbox(to).put(new Mailbox.Letter(from, messages));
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
    public Membership join(String federation, String federate, Runnable wake) {
        CmbNode node = new CmbNode(
                federate,
                wake,
                channels,
                when,
                control.join(federation, federate, wake),
                post.mailbox(federate),
                (to, messages) -> post.send(federate, to, messages));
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
