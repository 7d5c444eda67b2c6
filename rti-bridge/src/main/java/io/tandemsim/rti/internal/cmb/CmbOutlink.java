package io.tandemsim.rti.internal.cmb;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.backend.Regulation;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.time.FlowLimits;
import io.tandemsim.rti.internal.time.TimestampQueue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The link to one downstream peer. An interaction is held here until nothing earlier can be sent after it. */
final class CmbOutlink {
    private final Map<InteractionClass, Integer> handles = new HashMap<>();
    private final TimestampQueue held = new TimestampQueue();
    private final LinkBacklog backlog = new LinkBacklog();
    private LogicalTime clock = LogicalTime.ZERO;
    private long lookahead = Long.MAX_VALUE;

    void add(int handle, InteractionClass type) {
        handles.put(type, handle);
    }

    boolean carries(InteractionClass type) {
        return handles.containsKey(type);
    }

    /** Sets the link's lookahead to the least among the classes that the link carries. */
    void declare(Map<InteractionClass, Long> publications) {
        lookahead = handles.keySet().stream()
                .mapToLong(type -> publications.getOrDefault(type, Long.MAX_VALUE))
                .min()
                .orElseThrow();
    }

    void hold(Interaction interaction) {
        held.add(interaction, "");
    }

    /** Adds the interactions that may now be sent to a batch, and returns whether it also added a null message. */
    boolean release(@Nullable Regulation regulation, LogicalTime floor, boolean evenIfNoNews, List<Message> batch) {
        LogicalTime bound = regulation == null ? LogicalTime.NEVER : regulation.earliest(floor, lookahead);
        while (held.size() > 0 && !held.firstTime().isAfter(bound)) {
            Interaction interaction = held.remove();
            clock = interaction.time();
            backlog.add(clock);
            batch.add(Message.Transfer.of(requireNonNull(handles.get(interaction.type())), interaction));
        }
        if (!bound.isAfter(clock) && !evenIfNoNews) {
            return false;
        }
        clock = LogicalTime.max(clock, bound);
        batch.add(new Message.Null(clock));
        return true;
    }

    void receiverReached(LogicalTime time) {
        backlog.reach(time);
    }

    /**
     * Whether the receiver's backlog must delay the sender's grant. Only a receiver that is behind can hold its sender,
     * so there is no deadlock.
     */
    boolean holdsBack(LogicalTime target) {
        return backlog.size() > FlowLimits.LARGEST_BACKLOG && backlog.reached().isBefore(target);
    }
}
