package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.internal.backend.Advance;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.Promise;
import io.tandemsim.rti.internal.backend.SubscriptionTable;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Routes a federation's interactions and keeps its time, through every change to the link graph. */
final class TimeManager {
    private final Collection<Member> members;
    private final Mail mail;
    private final TimeBounds bounds = new TimeBounds();
    private final Grants grants;

    /** Absent after a change. Start-up is a long run of changes, and the graph is not needed until it is over. */
    private @Nullable LinkGraph graph;

    private boolean started;

    /** Works on a live view of the federation's members. */
    TimeManager(Collection<Member> members, Mail mail) {
        this.members = members;
        this.mail = mail;
        this.grants = new Grants(mail);
    }

    void send(Member sender, List<Interaction> interactions) {
        for (Interaction interaction : interactions) {
            for (SubscriptionTable.Match<Member> match : graph().subscribers(interaction.type())) {
                Member receiver = match.subscriber();
                if (receiver.equals(sender)) {
                    continue;
                }
                Interaction received = match.promote(interaction);
                if (receiver.isConstrained()) {
                    receiver.enqueue(received, sender.name());
                } else {
                    mail.to(receiver).add(new Callback.Receive(received));
                }
            }
        }
    }

    void request(Member member, Advance advance) {
        started = true;
        graph();
        member.request(advance);
        grants.reconsider(member);
        bounds.raise(member).forEach(grants::reconsider);
        grants.grantAll();
    }

    /** After a change to the graph, bounds are stale until it is next needed. */
    void widenWindow(Member member) {
        if (graph != null) {
            member.widenWindow(member.callbacks);
        }
    }

    LogicalTime galt(Member member) {
        graph();
        return member.galt();
    }

    LogicalTime lits(Member member) {
        graph();
        return member.lits();
    }

    /** Starts regulating. A federate that can skip time is moved on far enough to be in nobody's past. */
    void regulate(Member member, Promise promise) {
        LogicalTime before = member.time();
        Runnable enable = () -> member.setPromise(promise);
        Runnable undo = () -> {
            member.setPromise(null);
            member.setTime(before);
        };
        if (violation(enable, undo).isEmpty()) {
            return;
        }
        if (!member.isConstrained()) {
            members.stream()
                    .filter(other -> other.isConstrained() && other.horizon().isBefore(LogicalTime.NEVER))
                    .forEach(other -> member.setTime(LogicalTime.max(member.time(), other.horizon())));
        }
        declare(member, enable, undo);
    }

    /** Makes a change that may add links or shorten lookaheads, unless that would break a grant already given. */
    void declare(Member member, Runnable change, Runnable undo) {
        Optional<Member> overtaken = violation(change, undo);
        if (overtaken.isPresent()) {
            throw new RtiException(
                    Reason.DECLARED_TOO_LATE,
                    "federate " + member.name() + " declared too late: "
                            + overtaken.get().name() + " has been granted times at which it could then still receive");
        }
    }

    /** Takes account of a change that cannot break a grant, but may allow some. */
    void changed() {
        graph = null;
        if (started && members.stream().anyMatch(member -> member.isAdvancing())) {
            graph();
            members.forEach(grants::reconsider);
            grants.grantAll();
        }
    }

    private Optional<Member> violation(Runnable change, Runnable undo) {
        change.run();
        graph = null;
        Optional<Member> overtaken = Optional.empty();
        if (started) {
            graph();
            overtaken = members.stream()
                    .filter(member ->
                            member.isConstrained() && member.galt().previous().isBefore(member.horizon()))
                    .findFirst();
        }
        overtaken.ifPresent(member -> undo.run());
        changed();
        return overtaken;
    }

    private LinkGraph graph() {
        LinkGraph current = graph;
        if (current == null) {
            current = new LinkGraph(members);
            graph = current;
            bounds.recompute(members);
        }
        return current;
    }
}
