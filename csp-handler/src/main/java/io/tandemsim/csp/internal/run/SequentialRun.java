package io.tandemsim.csp.internal.run;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.RunListener;
import io.tandemsim.csp.internal.check.StallDetector;
import io.tandemsim.csp.internal.handler.CspDriver;
import io.tandemsim.csp.internal.handler.Failures;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.handler.Outcomes;
import io.tandemsim.csp.internal.handler.ResultsCollector;
import io.tandemsim.csp.internal.sharing.ReplicaSet;
import io.tandemsim.csp.internal.sharing.SharingCsp;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.thread.PeriodicTask;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs packages that cannot share an event list one after another, with no RTI and no encoding. The package with the earliest event
 * runs that event. A package that cannot report its next event time runs instead as far as lookahead makes safe.
 */
public final class SequentialRun {
    private static final Duration STALL_POLL_INTERVAL = Duration.ofMillis(500);

    private final Map<Federate, Member> members = new LinkedHashMap<>();
    private final TreeSet<Member> agenda = new TreeSet<>(
            Comparator.<Member, LogicalTime>comparing(member -> member.next).thenComparingInt(member -> member.index));
    private final LogicalTime end;
    private final StallDetector stalls;

    /** The member whose package is in a call, or was left in one by a failure. */
    private @Nullable Member inPackage;

    private static final class Member {
        final int index;
        final Csp csp;
        final CspDriver driver;
        final PriorityQueue<Arrival> arrivals = new PriorityQueue<>();

        /** The least lookahead of the links to this federate. */
        long inputLookahead = Timeline.MOST_TICKS;

        LogicalTime next = LogicalTime.ZERO;

        /** When its latest step began, or null before its first. The thread that looks for stalls reads it. */
        volatile @Nullable LogicalTime steppedAt;

        /** The package has acted on everything up to this tick. */
        long reached;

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
        this.stalls = new StallDetector(scenario);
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
        Consumer<String> log = RunListener.logOf(onlooker);
        PeriodicTask watch = new PeriodicTask(
                STALL_POLL_INTERVAL, () -> stalls.poll(latestToWork()).ifPresent(log));
        try (watch) {
            stepToEnd(onlooker);
        } catch (RuntimeException | InterruptedException | OutOfMemoryError e) {
            MemoryReserve.releaseAfter(e);
            RunListener.tellSoFar(onlooker, () -> Optional.of(outcome(start, Optional.of(Failures.wrapped(e)))));
            throw e;
        }
        return Outcomes.requireWhole(RunListener.tell(onlooker, outcome(start, Optional.empty())));
    }

    private void stepToEnd(Onlooker onlooker) throws InterruptedException {
        while (!agenda.first().next.isAfter(end)) {
            Member member = agenda.first();
            onlooker.reached(member.next.ticks());
            member.steppedAt = member.next;
            inPackage = member;
            try {
                step(member);
            } catch (RuntimeException e) {
                throw member.driver.failure(e);
            }
            inPackage = null;
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    private Outcome outcome(long start, Optional<FederationException> failure) {
        Duration wallTime = Duration.ofNanos(System.nanoTime() - start);
        // No member has anything left to do before the latest step.
        long until = failure.isEmpty() ? end.ticks() : Math.max(0, latestTick() - 1);
        ResultsCollector results = new ResultsCollector(failure);
        Map<Link, Long> delivered = new HashMap<>();
        members.forEach((federate, member) -> {
            results.ask(
                    federate, !member.equals(inPackage), () -> member.driver.results(Math.max(until, member.reached)));
            delivered.putAll(member.driver.delivered());
        });
        return new Outcome(
                Optional.empty(),
                wallTime,
                results.results(),
                results.failure().isEmpty() ? delivered : Map.of(),
                Traffic.NONE,
                Map.of(),
                results.failure());
    }

    private long latestTick() {
        return members.values().stream()
                .map(member -> member.steppedAt)
                .filter(Objects::nonNull)
                .mapToLong(LogicalTime::ticks)
                .max()
                .orElse(0);
    }

    /** The members that have worked at the latest tick. If time stands still, they are the cause. */
    private Map<Federate, LogicalTime> latestToWork() {
        long latest = latestTick();
        Map<Federate, LogicalTime> working = new LinkedHashMap<>();
        members.forEach((federate, member) -> {
            LogicalTime time = member.steppedAt;
            if (time != null && time.ticks() >= latest) {
                working.put(federate, time);
            }
        });
        return working;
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
        member.reached = LogicalTime.min(horizon, next.previous()).ticks();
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
