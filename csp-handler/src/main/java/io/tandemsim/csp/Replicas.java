package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A federate's copies of all that it uses, and the operations that wait to be settled. Each user is told of every other's
 * operations and settles them all for itself, so there is no owner to ask and nothing to answer over the network.
 */
final class Replicas {
    /** An operation, and when it is to be settled. */
    record Posting(Shared shared, Operation operation, LogicalTime time) {}

    private final Commons commons;
    private final Federate self;
    private final List<Federate> federates;
    private final Map<Shared, Replica> replicas = new LinkedHashMap<>();
    private final PriorityQueue<Posting> postings = new PriorityQueue<>(Comparator.comparing(Posting::time)
            .thenComparingInt(this::rank)
            .thenComparingInt(posting -> posting.operation().federate())
            .thenComparingLong(posting -> posting.operation().sequence()));

    /** The rank of each link to a bounded buffer, by its places, its sender and its entity type. */
    private final Map<List<Object>, Integer> ranks = new HashMap<>();

    /** This federate's tickets that await an answer, by sequence number; and the sequence numbers of its loads, by ticket. */
    private final Map<Long, Long> tickets = new HashMap<>();

    private final Map<Long, Long> loads = new HashMap<>();
    private long sequence;

    Replicas(Commons commons, Federate self) {
        this.commons = commons;
        this.self = self;
        this.federates = List.copyOf(commons.scenario().federates().values());
        Map<Shared, Map<String, Double>> places = new HashMap<>();
        commons.capacities().forEach((link, capacity) -> {
            places.put(Shared.places(link), Map.of("", (double) capacity));
            ranks.put(
                    List.of(
                            Shared.places(link),
                            link.from().index(),
                            link.entity().name()),
                    link.rank());
        });
        for (Shared shared : commons.usedBy(self)) {
            replicas.put(
                    shared,
                    shared.belt()
                            .<Replica>map(belt ->
                                    new Conveyor(belt, commons.scenario().time()))
                            .orElseGet(() -> new Ledger(shared.kind(), places.getOrDefault(shared, shared.initial()))));
        }
    }

    /** Takes a request of this federate's package, and returns what the other users must be told. */
    Posting post(Request request) {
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
        Posting posting = new Posting(
                request.shared(),
                new Operation(self.index(), sequence++, request.verb(), request.key(), amount, request.until()),
                Rounds.settlement(request));
        postings.add(posting);
        return posting;
    }

    void receive(Posting posting) {
        int sender = posting.operation().federate();
        if (sender < 0
                || sender >= federates.size()
                || sender == self.index()
                || !commons.users(posting.shared()).contains(federates.get(sender))) {
            throw new FederationException(
                    "an operation on the " + posting.shared() + " came from none of its other users");
        }
        postings.add(posting);
    }

    LogicalTime nextTime() {
        LogicalTime next =
                postings.isEmpty() ? LogicalTime.NEVER : postings.element().time();
        for (Replica replica : replicas.values()) {
            if (replica.nextTick() < Long.MAX_VALUE) {
                next = LogicalTime.min(next, LogicalTime.at(replica.nextTick()));
            }
        }
        return next;
    }

    /** Settles all that is due at a time, for which every operation has come. */
    void settle(LogicalTime time, Consumer<Answer> answers) {
        replicas.forEach((shared, replica) -> {
            if (replica.nextTick() <= time.ticks()) {
                replica.advance(time.ticks(), voice(shared, time, answers));
            }
        });
        while (!postings.isEmpty() && !postings.element().time().isAfter(time)) {
            Posting posting = postings.remove();
            try {
                requireNonNull(replicas.get(posting.shared()))
                        .apply(posting.operation(), time.ticks(), voice(posting.shared(), time, answers));
            } catch (IllegalArgumentException e) {
                throw new FederationException(
                        "at time " + commons.scenario().time().format(time.ticks()) + " "
                                + federates.get(posting.operation().federate()).name() + " misused the "
                                + posting.shared() + ": " + e.getMessage(),
                        e);
            }
        }
    }

    /** The names of the conveyors on which something is still moving. */
    Set<String> moving() {
        return replicas.entrySet().stream()
                .filter(each -> each.getValue().nextTick() < Long.MAX_VALUE)
                .map(each -> each.getKey().toString())
                .collect(Collectors.toSet());
    }

    /** Claims for a place go as their entities would queue: links by rank, and then local moves. */
    private int rank(Posting posting) {
        if (posting.shared().kind() != Shared.Kind.PLACES || posting.operation().verb() == Operation.Verb.ADD) {
            return -1;
        }
        return ranks.getOrDefault(
                List.of(
                        posting.shared(),
                        posting.operation().federate(),
                        posting.operation().key()),
                Integer.MAX_VALUE);
    }

    private Replica.Voice voice(Shared shared, LogicalTime time, Consumer<Answer> answers) {
        return new Replica.Voice() {
            @Override
            public void answer(Operation operation, Answer.Kind kind, double value) {
                Long ticket = operation.federate() == self.index() ? tickets.get(operation.sequence()) : null;
                if (ticket != null) {
                    answers.accept(new Answer(shared, kind, ticket, operation.key(), value, time));
                    if (kind.isLastFor(shared)) {
                        tickets.remove(operation.sequence());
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
