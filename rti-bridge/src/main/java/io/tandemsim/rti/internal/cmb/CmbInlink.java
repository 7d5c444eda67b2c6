package io.tandemsim.rti.internal.cmb;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.backend.SubscriptionTable;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.time.FlowLimits;
import java.net.ProtocolException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The link from one upstream peer. Timestamps on the link never fall, so the last one seen bounds all that follow. */
final class CmbInlink {
    /**
     * Progress is reported after this many interactions. That is well below the backlog that holds a sender back, so a
     * held sender always gets a report.
     */
    private static final int REPORT_AFTER = FlowLimits.LARGEST_BACKLOG / 4;

    /** A channel's class, and the subscription that receives it, if there is one. */
    private record InboundChannel(InteractionClass type, SubscriptionTable.@Nullable Match<String> subscription) {}

    private final Map<Integer, InboundChannel> channels = new HashMap<>();
    private final LinkBacklog unreported = new LinkBacklog();
    private LogicalTime clock = LogicalTime.ZERO;

    void add(int handle, InteractionClass type) {
        channels.put(handle, new InboundChannel(type, null));
    }

    boolean carries(InteractionClass type) {
        return channels.values().stream()
                .anyMatch(channel -> channel.type().lineage().contains(type));
    }

    /** Matches each channel against the subscriptions of this link's receiver, after they have changed. */
    void match(SubscriptionTable<String> subscriptions) {
        channels.replaceAll((handle, channel) -> new InboundChannel(
                channel.type(),
                subscriptions.match(channel.type()).stream().findFirst().orElse(null)));
    }

    /** The link's clock: no interaction stamped before this time can still arrive. */
    LogicalTime clock() {
        return clock;
    }

    /**
     * Takes a transfer, and returns its interaction as the receiver subscribed to it, or null if it has not subscribed.
     */
    @Nullable
    Interaction receive(Message.Transfer transfer) throws ProtocolException {
        InboundChannel channel = channels.get(transfer.handle());
        Interaction interaction = transfer.as(channel == null ? null : channel.type());
        advance(transfer.time());
        unreported.add(transfer.time());
        SubscriptionTable.Match<String> subscription = requireNonNull(channel).subscription();
        return subscription == null ? null : subscription.promote(interaction);
    }

    void advance(LogicalTime time) throws ProtocolException {
        if (time.isBefore(clock)) {
            throw new ProtocolException("it sent " + time + " after promising nothing before " + clock);
        }
        clock = time;
    }

    void report(LogicalTime floor, List<Message> batch) {
        if (unreported.size() >= REPORT_AFTER && floor.isAfter(unreported.reached())) {
            unreported.reach(floor);
            batch.add(new Message.Progress(floor));
        }
    }
}
