package io.tandemsim.csp.internal.run;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.handler.CspDriver;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.sharing.ReplicaSet;
import io.tandemsim.csp.internal.sharing.SharingCsp;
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
 * Runs packages that cannot share an event list one after another, with no RTI and no encoding. The package with the earliest event
 * runs that event. A package that cannot report its next event time runs instead as far as lookahead makes safe.
 */
public final class SequentialRun {
    private final Map<Federate, Member> members = new LinkedHashMap<>();
    private final TreeSet<Member> agenda = new TreeSet<>(
            Comparator.<Member, LogicalTime>comparing(member -> member.next).thenComparingInt(member -> member.index));
    private final LogicalTime end;

    private static final class Member {
        final int index;
        final Csp csp;
        final CspDriver driver;
        final PriorityQueue<Arrival> arrivals = new PriorityQueue<>();

        /** The least lookahead of the links to this federate. */
        long inputLookahead = Timeline.MOST_TICKS;

        LogicalTime next = LogicalTime.ZERO;

        Member(int index, Csp csp, CspDriver driver) {
            this.index = index;
            this.csp = csp;
            this.driver = driver;
        }
    }

    /** Takes bindings whose packages are open. */
    public SequentialRun(Scenario scenario, Map<Federate, FederateBinding> bindings) {
        FederateBinding.planTies(scenario, bindings.values());
        this.end = LogicalTime.endOf(scenario.time().end());
        bindings.forEach((federate, binding) ->
                members.put(federate, new Member(federate.index(), binding.csp(), new CspDriver(scenario, binding))));
        bindings.values().stream()
                .flatMap(binding -> binding.outgoing().stream())
                .forEach(lookahead -> {
                    Member receiver = receiver(lookahead.link());
                    receiver.inputLookahead = Math.min(receiver.inputLookahead, lookahead.ticks());
                });
        agenda.addAll(members.values());
    }

    public Outcome toEnd(Onlooker onlooker) throws InterruptedException {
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
                : LogicalTime.min(member.next.plus(member.inputLookahead).previous(), end);
        while (!member.arrivals.isEmpty() && !member.arrivals.element().time().isAfter(horizon)) {
            member.csp.input(member.arrivals.remove());
        }
        LogicalTime next = member.driver.run(horizon, (link, arrival) -> {
            Member receiver = receiver(arrival.link());
            receiver.arrivals.add(arrival);
            schedule(receiver, LogicalTime.min(receiver.next, arrival.time()));
        });
        if (member.csp instanceof SharingCsp sharing) {
            sharing.operations().forEach(timed -> broadcast(sharing, timed));
        }
        schedule(
                member,
                member.arrivals.isEmpty()
                        ? next
                        : LogicalTime.min(next, member.arrivals.element().time()));
    }

    private void broadcast(SharingCsp sender, ReplicaSet.TimedOperation timed) {
        for (Federate user : sender.users(timed.shared())) {
            Member other = requireNonNull(members.get(user));
            if (other.index != timed.operation().federate()) {
                ((SharingCsp) other.csp).receive(timed);
                schedule(other, LogicalTime.min(other.next, timed.time()));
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
