package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeSet;

/**
 * The sequential run of packages that cannot share an event list: whichever has the earliest event does that one, with no
 * RTI and no encoding. Only a package that cannot tell its next event is let run on, as far as lookahead makes safe.
 */
final class LockStep {
    private final Map<Federate, Member> members = new LinkedHashMap<>();
    private final TreeSet<Member> agenda = new TreeSet<>(
            Comparator.<Member, LogicalTime>comparing(member -> member.next).thenComparingInt(member -> member.index));
    private final LogicalTime end;

    private static final class Member {
        final int index;
        final Csp csp;
        final Driver driver;
        final PriorityQueue<Arrival> arrivals = new PriorityQueue<>();

        /** The least lookahead of the links to it. */
        long safety = Timeline.MOST_TICKS;

        LogicalTime next = LogicalTime.ZERO;

        Member(int index, Csp csp, Driver driver) {
            this.index = index;
            this.csp = csp;
            this.driver = driver;
        }
    }

    /** Takes roles whose packages are open. */
    LockStep(Scenario scenario, Map<Federate, Role> roles) {
        this.end = LogicalTime.endOf(scenario.time().end());
        roles.forEach((federate, role) ->
                members.put(federate, new Member(federate.index(), role.csp(), new Driver(scenario, role))));
        roles.values().stream().flatMap(role -> role.outgoing().stream()).forEach(lookahead -> {
            Member receiver = receiver(lookahead.link());
            receiver.safety = Math.min(receiver.safety, lookahead.ticks());
        });
        agenda.addAll(members.values());
    }

    Outcome toEnd(Onlooker onlooker) throws InterruptedException {
        long start = System.nanoTime();
        while (!agenda.first().next.isAfter(end)) {
            Member member = agenda.first();
            onlooker.reached(member.next.ticks());
            try {
                step(member);
            } catch (RuntimeException e) {
                throw member.driver.failure(e);
            }
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
        Duration wallTime = Duration.ofNanos(System.nanoTime() - start);
        Map<Federate, Results> results = new LinkedHashMap<>();
        Map<Link, Long> delivered = new HashMap<>();
        members.forEach((federate, member) -> {
            results.put(federate, member.driver.results(end.ticks()));
            delivered.putAll(member.driver.delivered());
        });
        return new Outcome(Optional.empty(), wallTime, results, delivered, Traffic.NONE, Map.of(), Optional.empty());
    }

    private void step(Member member) {
        LogicalTime horizon = member.csp.knowsNextEvent()
                ? member.next
                : LogicalTime.min(member.next.plus(member.safety).previous(), end);
        while (!member.arrivals.isEmpty() && !member.arrivals.element().time().isAfter(horizon)) {
            member.csp.input(member.arrivals.remove());
        }
        LogicalTime next = member.driver.run(horizon, (link, arrival) -> {
            Member receiver = receiver(arrival.link());
            receiver.arrivals.add(arrival);
            schedule(receiver, LogicalTime.min(receiver.next, arrival.time()));
        });
        if (member.csp instanceof SharingCsp sharing) {
            sharing.postings().forEach(posting -> tell(sharing, posting));
        }
        schedule(
                member,
                member.arrivals.isEmpty()
                        ? next
                        : LogicalTime.min(next, member.arrivals.element().time()));
    }

    private void tell(SharingCsp sender, Replicas.Posting posting) {
        for (Federate user : sender.users(posting.shared())) {
            Member other = requireNonNull(members.get(user));
            if (other.index != posting.operation().federate()) {
                ((SharingCsp) other.csp).receive(posting);
                schedule(other, LogicalTime.min(other.next, posting.time()));
            }
        }
    }

    private void schedule(Member member, LogicalTime time) {
        agenda.remove(member);
        member.next = time;
        agenda.add(member);
    }

    private Member receiver(Link link) {
        return requireNonNull(members.get(link.to()));
    }
}
