package io.tandemsim.rti;

import java.net.ProtocolException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What comes from one upstream peer. Timestamps on it never fall, so the last one seen bounds all that follow. */
final class CmbInlink {
    /** Well below the backlog that holds a sender, so a sender that is held always hears of progress. */
    private static final int REPORT_AFTER = Grants.LARGEST_BACKLOG / 4;

    private final Map<Integer, InteractionClass> classes = new HashMap<>();
    private final Backlog unreported = new Backlog();
    private LogicalTime clock = LogicalTime.ZERO;

    void add(int handle, InteractionClass type) {
        classes.put(handle, type);
    }

    boolean carries(InteractionClass type) {
        return classes.values().stream().anyMatch(carried -> carried.lineage().contains(type));
    }

    /** Nothing earlier than this can still come. */
    LogicalTime clock() {
        return clock;
    }

    Interaction receive(Message.Transfer transfer) throws ProtocolException {
        Interaction interaction = transfer.as(classes.get(transfer.handle()));
        advance(transfer.time());
        unreported.add(transfer.time());
        return interaction;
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
