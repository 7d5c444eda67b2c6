package io.tandemsim.rti;

import java.util.ArrayDeque;
import java.util.Deque;

/** Decides when a pending request is granted, and with what horizon. */
final class Grants {
    /** A sender is held back while a receiver that is behind it has more interactions waiting than this. */
    static final int LARGEST_BACKLOG = 4096;

    /** A horizon is cut short after this many interactions, so that a backlog cannot move into the federate. */
    static final int LARGEST_WINDOW = 1024;

    private final Mail mail;
    private final Deque<Member> candidates = new ArrayDeque<>();

    Grants(Mail mail) {
        this.mail = mail;
    }

    /** Marks a member whose request may have become grantable, or that may have caught up with those it holds. */
    void reconsider(Member member) {
        candidates.add(member);
        release(member);
    }

    /** Grants all that can be granted among the marked members. */
    void grantAll() {
        while (!candidates.isEmpty()) {
            Member member = candidates.remove();
            if (member.pending != null && isSafe(member) && !isHeldBack(member)) {
                grant(member);
                release(member);
            }
        }
    }

    private static boolean isSafe(Member member) {
        return !member.constrained || member.galt.equals(LogicalTime.NEVER) || member.galt.isAfter(member.target());
    }

    /** Only a receiver that is behind can hold a sender, so the earliest federate is never held: no deadlock. */
    private static boolean isHeldBack(Member sender) {
        for (Member.Edge edge : sender.downstream) {
            Member receiver = edge.to();
            if (receiver.queue.size() > LARGEST_BACKLOG && receiver.target().isBefore(sender.target())) {
                receiver.holding.add(sender);
                return true;
            }
        }
        return false;
    }

    private void grant(Member member) {
        LogicalTime time = member.target();
        LogicalTime safe = time;
        if (member.takesHorizons) {
            // A window is used up before the next is opened, which bounds what has been delivered early.
            safe = member.horizon.isAfter(time) ? member.horizon : member.galt.previous();
        }
        member.horizon =
                member.queue.grant(time, safe, LARGEST_WINDOW, mail.to(member)).horizon();
        member.time = time;
        member.pending = null;
    }

    private void release(Member receiver) {
        if (!receiver.holding.isEmpty()) {
            candidates.addAll(receiver.holding);
            receiver.holding.clear();
        }
    }
}
