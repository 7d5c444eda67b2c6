package io.tandemsim.csp.internal.sharing;

import io.tandemsim.csp.Answer;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import java.util.ArrayList;
import java.util.List;

/**
 * Where everything is on a belt, in ticks of travel from its start. It holds only tokens: an entity stays with the federate
 * that loaded it until it has arrived, and then leaves by an ordinary route.
 */
final class ConveyorReplica implements Replica {
    private static final class Token {
        final Operation load;
        final long exit;
        long position;
        boolean arrived;

        Token(Operation load, long position, long exit) {
            this.load = load;
            this.position = position;
            this.exit = exit;
        }
    }

    private final Shared.Belt belt;
    private final Timeline time;
    private final long spacing;

    /** The furthest first. */
    private final List<Token> riding = new ArrayList<>();

    private final List<Token> waiting = new ArrayList<>();
    private long now;
    private long next = Long.MAX_VALUE;

    ConveyorReplica(Shared.Belt belt, Timeline time) {
        this.belt = belt;
        this.time = time;
        this.spacing = belt.ticks(belt.spacing(), time);
    }

    @Override
    public void apply(Operation operation, long tick, Listener listener) {
        move(tick);
        if (operation.verb() == Operation.Verb.LOAD) {
            Token token =
                    new Token(operation, belt.ticks(operation.amount(), time), belt.ticks(operation.until(), time));
            if (!(operation.amount() >= 0 && operation.until() <= belt.length() && token.position < token.exit)) {
                throw new IllegalArgumentException(
                        "nothing can ride from " + operation.amount() + " to " + operation.until());
            }
            waiting.add(token);
        } else if (operation.verb() != Operation.Verb.UNLOAD
                || !riding.removeIf(token -> token.arrived
                        && token.load.federate() == operation.federate()
                        && (double) token.load.sequence() == operation.amount())) {
            throw new IllegalArgumentException("it allows only loading, and unloading what has arrived");
        }
        advance(tick, listener);
    }

    @Override
    public long nextTick() {
        return next;
    }

    @Override
    public void advance(long tick, Listener listener) {
        move(tick);
        for (Token token : riding) {
            if (!token.arrived && token.position == token.exit) {
                token.arrived = true;
                listener.answer(token.load, Answer.Kind.ARRIVED, 0);
            }
        }
        waiting.removeIf(token -> load(token, listener));
        long wait = nextChange();
        next = wait == Long.MAX_VALUE ? wait : now + wait;
    }

    private boolean load(Token token, Listener listener) {
        if (riding.stream().anyMatch(other -> Math.abs(other.position - token.position) < spacing)) {
            return false;
        }
        riding.add(
                (int) riding.stream()
                        .filter(other -> other.position > token.position)
                        .count(),
                token);
        listener.answer(token.load, Answer.Kind.GRANTED, 0);
        return true;
    }

    private void move(long tick) {
        long[] limits = limits();
        for (int i = 0; i < limits.length; i++) {
            riding.get(i).position = Math.min(riding.get(i).position + (tick - now), limits[i]);
        }
        now = tick;
    }

    /** Where each token would come to rest if nothing were unloaded. */
    private long[] limits() {
        long[] limits = new long[riding.size()];
        long untilStop = riding.stream()
                .mapToLong(token -> token.exit - token.position)
                .min()
                .orElse(0);
        for (int i = 0; i < limits.length; i++) {
            Token token = riding.get(i);
            long behind = i == 0 ? token.exit : Math.min(token.exit, limits[i - 1] - spacing);
            limits[i] = belt.accumulating() ? behind : token.position + untilStop;
        }
        return limits;
    }

    /** How long until a token arrives, or clears a place where another waits to get on. */
    private long nextChange() {
        long[] limits = limits();
        long soonest = Long.MAX_VALUE;
        for (int i = 0; i < limits.length; i++) {
            Token token = riding.get(i);
            if (!token.arrived && limits[i] == token.exit) {
                soonest = Math.min(soonest, token.exit - token.position);
            }
            for (Token loader : waiting) {
                long clear = loader.position + spacing;
                if (Math.abs(token.position - loader.position) < spacing && limits[i] >= clear) {
                    soonest = Math.min(soonest, clear - token.position);
                }
            }
        }
        return soonest;
    }
}
