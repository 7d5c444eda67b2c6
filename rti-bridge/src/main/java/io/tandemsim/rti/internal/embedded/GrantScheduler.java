package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.time.FlowLimits;
import java.util.ArrayDeque;
import java.util.Deque;

/** Decides when a pending request is granted, and with what horizon. */
final class GrantScheduler {
    private final CallbackDispatcher dispatcher;
    private final Deque<JoinedFederate> candidates = new ArrayDeque<>();
    private int pending;

    GrantScheduler(CallbackDispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    void request(JoinedFederate federate, AdvanceRequest advance) {
        cancelRequest(federate);
        federate.request(advance);
        pending++;
    }

    void cancelRequest(JoinedFederate federate) {
        if (federate.isAdvancing()) {
            federate.cancelRequest();
            pending--;
        }
    }

    boolean hasPendingRequests() {
        return pending > 0;
    }

    /**
     * Marks a federate whose request may have become grantable, or that may have caught up with the senders that it
     * holds back.
     */
    void reconsider(JoinedFederate federate) {
        candidates.add(federate);
        release(federate);
    }

    /** Grants all that can be granted among the marked federates. */
    void grantAll() {
        while (!candidates.isEmpty()) {
            JoinedFederate federate = candidates.remove();
            if (!federate.isAdvancing()) {
                continue;
            }
            if (!federate.isSafe() || isHeldBack(federate)) {
                federate.deliverWhileWaiting(dispatcher);
            } else {
                federate.grant(dispatcher.to(federate));
                pending--;
                release(federate);
            }
        }
    }

    /** Only a receiver that is behind can hold a sender, so the earliest federate is never held: no deadlock. */
    private static boolean isHeldBack(JoinedFederate sender) {
        for (JoinedFederate.Edge edge : sender.downstream) {
            JoinedFederate receiver = edge.to();
            if (receiver.backlog() > FlowLimits.LARGEST_BACKLOG
                    && receiver.target().isBefore(sender.target())) {
                receiver.holding.add(sender);
                return true;
            }
        }
        return false;
    }

    private void release(JoinedFederate receiver) {
        if (!receiver.holding.isEmpty()) {
            candidates.addAll(receiver.holding);
            receiver.holding.clear();
        }
    }
}
