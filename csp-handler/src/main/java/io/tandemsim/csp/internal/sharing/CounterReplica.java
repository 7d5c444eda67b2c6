package io.tandemsim.csp.internal.sharing;

import io.tandemsim.csp.Answer;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;

/**
 * Counters by key, each with a queue of the operations that wait to take from it. This one mechanism holds a buffer's free places,
 * a resource's free units, the number of raisers of a signal, and shared data.
 */
final class CounterReplica implements Replica {
    private final Shared.Kind kind;
    private final Map<String, Double> values;
    private final Map<String, Queue<Operation>> waiting = new HashMap<>();

    /** The most that places or units can come to. */
    private final double most;

    CounterReplica(Shared.Kind kind, Map<String, Double> initial) {
        this.kind = kind;
        this.values = new HashMap<>(initial);
        this.most = isPool() ? initial.getOrDefault("", 0.0) : Double.MAX_VALUE;
    }

    @Override
    public void apply(Operation operation, long tick, Listener listener) {
        check(operation);
        String key = kind == Shared.Kind.DATA ? operation.key() : "";
        Queue<Operation> queue = waiting.computeIfAbsent(key, each -> new ArrayDeque<>());
        boolean takes = operation.verb() == Operation.Verb.TAKE || operation.verb() == Operation.Verb.AWAIT;
        if (!takes || (queue.isEmpty() && operation.amount() <= value(key))) {
            carryOut(operation, key, listener);
            while (!queue.isEmpty() && queue.element().amount() <= value(key)) {
                carryOut(queue.remove(), key, listener);
            }
        } else if (operation.verb() == Operation.Verb.AWAIT) {
            queue.add(operation);
            listener.answer(operation, Answer.Kind.WAITING, value(key));
        } else {
            listener.answer(operation, Answer.Kind.REFUSED, value(key));
        }
    }

    private void carryOut(Operation operation, String key, Listener listener) {
        double before = value(key);
        double after = switch (operation.verb()) {
            case SET -> operation.amount();
            case ADD -> before + operation.amount();
            default -> before - operation.amount();
        };
        if (Math.abs(after) > most || (after < 0 && kind != Shared.Kind.DATA)) {
            throw new IllegalArgumentException(
                    isPool()
                            ? "more was given back than had been taken"
                            : kind == Shared.Kind.SIGNAL
                                    ? "it was lowered more often than raised"
                                    : "its value has overflowed");
        }
        values.put(key, after);
        if (!isPool() && after != before) {
            listener.changed(key, after);
        }
        listener.answer(operation, Answer.Kind.GRANTED, after);
    }

    private void check(Operation operation) {
        double amount = operation.amount();
        boolean allowed = Double.isFinite(amount)
                && switch (operation.verb()) {
                    case ADD -> !isPool() || amount > 0;
                    case SET -> kind == Shared.Kind.DATA;
                    case TAKE, AWAIT -> kind != Shared.Kind.SIGNAL && amount >= 0 && amount <= most;
                    case LOAD, UNLOAD -> false;
                };
        if (!allowed || (kind == Shared.Kind.PLACES && amount != 1)) {
            throw new IllegalArgumentException(
                    "it does not allow " + operation.verb().name().toLowerCase(Locale.ROOT) + " " + amount);
        }
    }

    private boolean isPool() {
        return kind == Shared.Kind.PLACES || kind == Shared.Kind.RESOURCE;
    }

    private double value(String key) {
        return values.getOrDefault(key, 0.0);
    }
}
