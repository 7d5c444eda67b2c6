package io.tandemsim.rti.internal.cmb;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Channel;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.NullMessages;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.ChannelQueries;
import io.tandemsim.rti.internal.backend.FederateServices;
import io.tandemsim.rti.internal.backend.Regulation;
import io.tandemsim.rti.internal.backend.SubscriptionTable;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.time.FederateState;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One federate keeping its own time by Chandy, Misra and Bryant's method. Interactions and null messages go straight to
 * peers over fixed channels; the RTI is left with joining and synchronisation points. All the work is done on the
 * federate's thread, as it asks for time or evokes.
 */
final class CmbNode implements FederateServices {
    private final FederateState self;
    private final Runnable wake;
    private final List<Callback> callbacks = new ArrayList<>();
    private final Map<InteractionClass, Long> publications = new HashMap<>();
    private final SubscriptionTable<String> subscriptions = new SubscriptionTable<>();
    private final boolean eager;
    private final FederateServices control;
    private final PeerInbox inbox;
    private final BiConsumer<String, List<Message>> transport;
    private final Map<String, CmbInlink> inlinks = new LinkedHashMap<>();
    private final Map<String, CmbOutlink> outlinks = new LinkedHashMap<>();
    private final Map<InteractionClass, List<CmbOutlink>> routes = new HashMap<>();
    private final Set<String> peers = new LinkedHashSet<>();
    private final AtomicLong nullMessages = new AtomicLong();
    private volatile Standing standing;
    private boolean started;

    CmbNode(
            String federate,
            Runnable wake,
            List<Channel> channels,
            NullMessages when,
            FederateServices control,
            PeerInbox inbox,
            BiConsumer<String, List<Message>> transport) {
        this.self = new FederateState(federate);
        this.wake = wake;
        this.eager = when == NullMessages.EAGERLY;
        this.control = control;
        this.inbox = inbox;
        this.transport = transport;
        this.standing = self.standing("", "");
        for (int handle = 0; handle < channels.size(); handle++) {
            Channel channel = channels.get(handle);
            if (channel.from().equals(self.name())) {
                outlinks.computeIfAbsent(channel.to(), peer -> new CmbOutlink()).add(handle, channel.type());
            } else if (channel.to().equals(self.name())) {
                inlinks.computeIfAbsent(channel.from(), peer -> new CmbInlink()).add(handle, channel.type());
            }
        }
        peers.addAll(outlinks.keySet());
        peers.addAll(inlinks.keySet());
        inbox.open(wake);
    }

    /** The federate's time status. This and {@link #nullMessages} may be called from any thread. */
    Standing standing() {
        return standing;
    }

    long nullMessages() {
        return nullMessages.get();
    }

    @Override
    public void resign() {
        self.setRegulation(null);
        tellPeers(LogicalTime.NEVER, false);
        control.resign();
    }

    @Override
    public void registerSynchronizationPoint(String label) {
        control.registerSynchronizationPoint(label);
    }

    @Override
    public void achieveSynchronizationPoint(String label) {
        control.achieveSynchronizationPoint(label);
    }

    @Override
    public void publish(InteractionClass type, long lookahead) {
        List<CmbOutlink> route =
                outlinks.values().stream().filter(link -> link.carries(type)).toList();
        requireOwn(type, !route.isEmpty());
        routes.put(type, new ArrayList<>(route));
        publications.put(type, lookahead);
    }

    @Override
    public void subscribe(InteractionClass type) {
        requireOwn(type, inlinks.values().stream().anyMatch(link -> link.carries(type)));
        subscriptions.add(self.name(), type);
        inlinks.values().forEach(link -> link.match(subscriptions));
    }

    @Override
    public void send(List<Interaction> interactions) {
        for (Interaction interaction : interactions) {
            requireNonNull(routes.get(interaction.type())).forEach(link -> link.hold(interaction));
        }
    }

    @Override
    public LogicalTime enableRegulation(Regulation regulation) {
        requireNotStarted();
        self.setRegulation(regulation);
        return self.time();
    }

    @Override
    public void changeRegulation(@Nullable Regulation regulation) {
        self.setRegulation(regulation);
        step();
    }

    @Override
    public void enableConstraint() {
        self.enableConstraint();
    }

    @Override
    public void enableHorizons() {
        self.enableHorizons();
    }

    @Override
    public void request(List<Interaction> interactions, AdvanceRequest advance) {
        if (!self.isConstrained()) {
            throw new RtiException(
                    Reason.NOT_ENABLED,
                    "federate " + self.name() + " must be time-constrained to use null messages (CMB)");
        }
        if (!started) {
            started = true;
            outlinks.values().forEach(link -> link.declare(publications));
        }
        send(interactions);
        self.request(advance);
        if (eager) {
            tellPeers(self.time(), true);
        }
        step();
        if (eager && self.isAdvancing()) {
            tellPeers(self.time(), true);
        }
    }

    @Override
    public LogicalTime galt() {
        step();
        return self.galt();
    }

    @Override
    public LogicalTime lits() {
        step();
        return self.lits();
    }

    @Override
    public List<Callback> poll() {
        List<Callback> waiting = new ArrayList<>(control.poll());
        if (callbacks.isEmpty()) {
            advance();
        }
        waiting.addAll(callbacks);
        callbacks.clear();
        return waiting;
    }

    private void step() {
        advance();
        if (!callbacks.isEmpty()) {
            wake.run();
        }
    }

    private void advance() {
        for (PeerInbox.Batch batch = inbox.take(); batch != null; batch = inbox.take()) {
            read(batch);
        }
        String limiter = updateGalt();
        if (!started) {
            return;
        }
        LogicalTime target = self.target();
        tellPeers(self.canBeWokenEarly() ? LogicalTime.min(target, self.galt()) : target, false);
        String holder = holder(target);
        if (self.isAdvancing() && self.isSafe() && holder.isEmpty()) {
            self.grant(callbacks);
        }
        standing = self.standing(limiter, holder);
    }

    /** Sets GALT to the least clock of the incoming links, and returns the name of the peer on that link. */
    private String updateGalt() {
        String limiter = "";
        self.setGalt(LogicalTime.NEVER);
        for (Map.Entry<String, CmbInlink> link : inlinks.entrySet()) {
            if (link.getValue().clock().isBefore(self.galt())) {
                self.setGalt(link.getValue().clock());
                limiter = link.getKey();
            }
        }
        return limiter;
    }

    private String holder(LogicalTime target) {
        for (Map.Entry<String, CmbOutlink> link : outlinks.entrySet()) {
            if (link.getValue().holdsBack(target)) {
                return link.getKey();
            }
        }
        return "";
    }

    private void tellPeers(LogicalTime floor, boolean evenIfNoNews) {
        for (String peer : peers) {
            List<Message> batch = new ArrayList<>();
            CmbOutlink out = outlinks.get(peer);
            if (out != null && out.release(self.regulation(), floor, evenIfNoNews, batch)) {
                nullMessages.incrementAndGet();
            }
            CmbInlink in = inlinks.get(peer);
            if (in != null) {
                in.report(floor, batch);
            }
            if (!batch.isEmpty()) {
                transport.accept(peer, batch);
            }
        }
    }

    private void read(PeerInbox.Batch batch) {
        if (batch.messages().isEmpty()) {
            CmbOutlink gone = outlinks.remove(batch.from());
            routes.values().forEach(route -> route.remove(gone));
        }
        CmbInlink in = inlinks.get(batch.from());
        CmbOutlink out = outlinks.get(batch.from());
        try {
            for (Message message : batch.messages()) {
                if (in != null && message instanceof Message.Transfer transfer) {
                    enqueue(in.receive(transfer), batch.from());
                } else if (in != null && message instanceof Message.Null nullMessage) {
                    in.advance(nullMessage.bound());
                } else if (out != null && message instanceof Message.Progress progress) {
                    out.receiverReached(progress.time());
                } else {
                    throw Message.unexpected(message);
                }
            }
        } catch (ProtocolException e) {
            throw new AbortedException("federate " + batch.from() + " broke the protocol: " + e.getMessage());
        }
    }

    private void enqueue(@Nullable Interaction interaction, String sender) {
        if (interaction != null) {
            self.enqueue(interaction, sender);
        }
    }

    private void requireOwn(InteractionClass type, boolean isOwn) {
        requireNotStarted();
        if (!isOwn) {
            throw ChannelQueries.notPermitted(self.name(), type.name());
        }
    }

    private void requireNotStarted() {
        if (started) {
            throw new RtiException(
                    Reason.DECLARED_TOO_LATE,
                    "federate " + self.name()
                            + " must publish, subscribe and enable regulation before its first advance request, because it uses null messages (CMB)");
        }
    }
}
