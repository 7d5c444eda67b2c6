package io.tandemsim.csp;

import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;

/**
 * Numbers by key, with a line of those who wait to take from each. It is the one mechanism under Types II to V: free places,
 * free units, raisers of a signal, and data.
 */
final class Ledger implements Replica {
    private final Shared.Kind kind;
    private final Map<String, Double> values;
    private final Map<String, Queue<Operation>> waiting = new HashMap<>();

    /** The most that places or units can come to. */
    private final double most;

    Ledger(Shared.Kind kind, Map<String, Double> initial) {
        this.kind = kind;
        this.values = new HashMap<>(initial);
        this.most = isPool() ? initial.getOrDefault("", 0.0) : Double.MAX_VALUE;
    }

    @Override
    public void apply(Operation operation, long tick, Voice voice) {
        check(operation);
        String key = kind == Shared.Kind.DATA ? operation.key() : "";
        Queue<Operation> line = waiting.computeIfAbsent(key, each -> new ArrayDeque<>());
        boolean takes = operation.verb() == Operation.Verb.TAKE || operation.verb() == Operation.Verb.AWAIT;
        if (!takes || (line.isEmpty() && operation.amount() <= value(key))) {
            carryOut(operation, key, voice);
            while (!line.isEmpty() && line.element().amount() <= value(key)) {
                carryOut(line.remove(), key, voice);
            }
        } else if (operation.verb() == Operation.Verb.AWAIT) {
            line.add(operation);
            voice.answer(operation, Answer.Kind.WAITING, value(key));
        } else {
            voice.answer(operation, Answer.Kind.REFUSED, value(key));
        }
    }

    private void carryOut(Operation operation, String key, Voice voice) {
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
            voice.changed(key, after);
        }
        voice.answer(operation, Answer.Kind.GRANTED, after);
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
