package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.internal.time.FlowLimits;
import java.util.ArrayDeque;
import java.util.Deque;

/** Decides when a pending request is granted, and with what horizon. */
public final class Grants {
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
            if (member.isAdvancing() && member.isSafe() && !isHeldBack(member)) {
                member.grant(mail.to(member));
                release(member);
            }
        }
    }

    /** Only a receiver that is behind can hold a sender, so the earliest federate is never held: no deadlock. */
    private static boolean isHeldBack(Member sender) {
        for (Member.Edge edge : sender.downstream) {
            Member receiver = edge.to();
            if (receiver.backlog() > FlowLimits.LARGEST_BACKLOG
                    && receiver.target().isBefore(sender.target())) {
                receiver.holding.add(sender);
                return true;
            }
        }
        return false;
    }

    private void release(Member receiver) {
        if (!receiver.holding.isEmpty()) {
            candidates.addAll(receiver.holding);
            receiver.holding.clear();
        }
    }
}
