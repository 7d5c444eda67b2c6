package io.tandemsim.csp.internal.sharing;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.RoundSteps;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A federate's replicas of the shared things that it uses, and the operations that wait to be settled. Each federate receives every
 * other user's operations and settles them all for itself, so no federate owns a shared thing and no answer crosses the network.
 */
public final class ReplicaSet {
    /** An operation, and when it is to be settled. */
    public record TimedOperation(Shared shared, Operation operation, LogicalTime time) {}

    private final SharingPlan plan;
    private final Federate self;
    private final List<Federate> federates;
    private final Map<Shared, Replica> replicas = new LinkedHashMap<>();
    private final Map<Shared, UsageStatistics> usage = new LinkedHashMap<>();

    /** The bounded buffer that each of this federate's incoming links ends in, if it ends in one. */
    private final Map<Link, Shared> ownBuffers = new HashMap<>();

    private final Comparator<TimedOperation> order = Comparator.comparing(TimedOperation::time)
            .thenComparingInt(this::rank)
            .thenComparingInt(timed -> timed.operation().federate())
            .thenComparingLong(timed -> timed.operation().sequence());

    /** The operations on things that only this federate uses. */
    private final PriorityQueue<TimedOperation> alone = new PriorityQueue<>(order);

    /** The operations on things that others use too. They are settled only as far as the others' have been received. */
    private final PriorityQueue<TimedOperation> joint = new PriorityQueue<>(order);

    private final Set<Shared> withOthers;
    private final InputBound inputBound;
    private LogicalTime receivedUpTo = LogicalTime.NEVER;

    /** The rank of each link to a bounded buffer, by its places, its sender and its entity type. */
    private final Map<List<Object>, Integer> ranks = new HashMap<>();

    /** This federate's tickets that await an answer, by sequence number; and the sequence numbers of its loads, by ticket. */
    private final Map<Long, Long> tickets = new HashMap<>();

    private final Map<Long, Long> loads = new HashMap<>();
    private long sequence;

    ReplicaSet(SharingPlan plan, Federate self, InputBound inputBound) {
        this.inputBound = inputBound;
        this.withOthers = Set.copyOf(plan.sharedBy(self));
        this.plan = plan;
        this.self = self;
        this.federates = List.copyOf(plan.scenario().federates().values());
        Map<Shared, Map<String, Double>> places = new HashMap<>();
        plan.capacities().forEach((link, capacity) -> {
            places.put(Shared.places(link), Map.of("", (double) capacity));
            if (link.to().equals(self)) {
                ownBuffers.put(link, Shared.places(link));
            }
            ranks.put(
                    List.of(
                            Shared.places(link),
                            link.from().index(),
                            link.entity().name()),
                    link.rank());
        });
        Set<Shared> owned = new HashSet<>(ownBuffers.values());
        for (Shared shared : plan.usedBy(self)) {
            Map<String, Double> initial = places.getOrDefault(shared, shared.initial());
            usage.put(
                    shared,
                    new UsageStatistics(
                            shared,
                            initial.getOrDefault("", 0.0),
                            owned.contains(shared),
                            plan.scenario().time()));
            replicas.put(
                    shared,
                    shared.belt()
                            .<Replica>map(belt ->
                                    new ConveyorReplica(belt, plan.scenario().time()))
                            .orElseGet(() -> new CounterReplica(shared.kind(), initial)));
        }
    }

    /** Takes a request of this federate's package, and returns what the other users must be told, if there are any. */
    Optional<TimedOperation> post(Request request) {
        if (!replicas.containsKey(request.shared())) {
            throw new FederationException("it asked for the " + request.shared() + ", which is not among what it uses");
        }
        double amount = request.amount();
        if (request.verb() == Operation.Verb.UNLOAD) {
            amount = (double) Objects.requireNonNullElse(loads.remove(request.ticket()), -1L);
        } else if (request.ticket() != 0) {
            tickets.put(sequence, request.ticket());
        }
        if (request.verb() == Operation.Verb.LOAD) {
            loads.put(request.ticket(), sequence);
        }
        TimedOperation timed = new TimedOperation(
                request.shared(),
                new Operation(self.index(), sequence++, request.verb(), request.key(), amount, request.until()),
                settlement(request));
        if (!withOthers.contains(request.shared())) {
            alone.add(timed);
            return Optional.empty();
        }
        joint.add(timed);
        inputBound.requested(timed, tickets.containsKey(timed.operation().sequence()));
        return Optional.of(timed);
    }

    void receive(TimedOperation timed) {
        int sender = timed.operation().federate();
        if (sender < 0
                || sender >= federates.size()
                || sender == self.index()
                || !plan.users(timed.shared()).contains(federates.get(sender))) {
            throw new FederationException(
                    "an operation on the " + timed.shared() + " came from none of its other users");
        }
        joint.add(timed);
    }

    /** Says up to when the others' operations have been received. Until this is called, the caller keeps to that limit itself. */
    void receivedUpTo(LogicalTime time) {
        receivedUpTo = time;
    }

    /** When the next operation on a thing that others use too is due, even if it cannot be settled yet. */
    LogicalTime nextJointTime() {
        return joint.isEmpty() ? LogicalTime.NEVER : joint.element().time();
    }

    /** The next time at which something can be settled. */
    LogicalTime nextTime() {
        PriorityQueue<TimedOperation> first = firstQueue();
        LogicalTime next = first.isEmpty() ? LogicalTime.NEVER : first.element().time();
        for (Replica replica : replicas.values()) {
            if (replica.nextTick() < Long.MAX_VALUE) {
                next = LogicalTime.min(next, LogicalTime.at(replica.nextTick()));
            }
        }
        return next;
    }

    /** Settles everything that is due at a time. What was due earlier must have been settled. */
    void settle(LogicalTime time, Consumer<Answer> answers) {
        replicas.forEach((shared, replica) -> {
            if (replica.nextTick() <= time.ticks()) {
                replica.advance(time.ticks(), listener(shared, time, answers));
            }
        });
        for (PriorityQueue<TimedOperation> first = firstQueue();
                !first.isEmpty() && !first.element().time().isAfter(time);
                first = firstQueue()) {
            TimedOperation timed = first.remove();
            try {
                requireNonNull(replicas.get(timed.shared()))
                        .apply(timed.operation(), time.ticks(), listener(timed.shared(), time, answers));
            } catch (IllegalArgumentException e) {
                throw new FederationException(
                        "at time " + plan.scenario().time().format(time.ticks()) + " "
                                + federates.get(timed.operation().federate()).name() + " misused the "
                                + timed.shared() + ": " + e.getMessage(),
                        e);
            }
        }
    }

    /** The queue that holds the next operation that can be settled, or an empty one. */
    private PriorityQueue<TimedOperation> firstQueue() {
        TimedOperation next = joint.peek();
        return next == null
                        || next.time().isAfter(receivedUpTo)
                        || (!alone.isEmpty() && order.compare(alone.element(), next) < 0)
                ? alone
                : joint;
    }

    void arrived(Arrival arrival) {
        Shared buffer = ownBuffers.get(arrival.link());
        if (buffer != null) {
            requireNonNull(usage.get(buffer)).arrived(arrival.time().ticks());
            inputBound.arrived(buffer);
        }
    }

    /** The figures of the shared things, in an order that does not depend on how the federation was run. */
    List<Results.Block> usage(long until) {
        return usage.values().stream()
                .flatMap(each -> each.results(until).stream())
                .sorted(Comparator.comparing(Results.Block::name).thenComparing(Results.Block::type))
                .toList();
    }

    /** The names of the conveyors on which something is still moving. */
    Set<String> moving() {
        return replicas.entrySet().stream()
                .filter(each -> each.getValue().nextTick() < Long.MAX_VALUE)
                .map(each -> each.getKey().toString())
                .collect(Collectors.toSet());
    }

    /** When a request is settled. Requests whose order matters wait for a round's last step, since packages ask at different steps. */
    private static LogicalTime settlement(Request request) {
        boolean early = switch (request.shared().kind()) {
            case PLACES -> true;
            case RESOURCE -> request.verb() == Operation.Verb.ADD;
            case CONVEYOR -> request.verb() == Operation.Verb.UNLOAD;
            case SIGNAL, DATA -> false;
        };
        return early
                ? RoundSteps.next(request.time(), 1, 2)
                : RoundSteps.next(request.time(), RoundSteps.COUNT - 1, RoundSteps.COUNT);
    }

    /** Requests for a place are settled in the order in which their entities would queue: links by rank, and then local moves. */
    private int rank(TimedOperation timed) {
        if (timed.shared().kind() != Shared.Kind.PLACES || timed.operation().verb() == Operation.Verb.ADD) {
            return -1;
        }
        return ranks.getOrDefault(
                List.of(
                        timed.shared(),
                        timed.operation().federate(),
                        timed.operation().key()),
                Integer.MAX_VALUE);
    }

    private Replica.Listener listener(Shared shared, LogicalTime time, Consumer<Answer> answers) {
        return new Replica.Listener() {
            @Override
            public void answer(Operation operation, Answer.Kind kind, double value) {
                requireNonNull(usage.get(shared)).answered(operation, kind, value, time.ticks());
                inputBound.settled(shared, operation, kind, value, time);
                Long ticket = operation.federate() == self.index() ? tickets.get(operation.sequence()) : null;
                if (ticket != null) {
                    answers.accept(new Answer(shared, kind, ticket, operation.key(), value, time));
                    if (kind.isLastFor(shared)) {
                        tickets.remove(operation.sequence());
                        if (withOthers.contains(shared)) {
                            inputBound.answered();
                        }
                    }
                }
            }

            @Override
            public void changed(String key, double value) {
                answers.accept(new Answer(shared, Answer.Kind.CHANGED, 0, key, value, time));
            }
        };
    }
}
