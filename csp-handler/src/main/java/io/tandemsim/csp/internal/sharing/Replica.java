package io.tandemsim.csp.internal.sharing;

import io.tandemsim.csp.Answer;
import io.tandemsim.ets.Operation;

/**
 * One federate's copy of a shared thing. Every copy is given the same operations in the same order, so all copies agree. Only the
 * thread that is running the federate calls a replica.
 */
interface Replica {
    /** Receives a replica's answers, on the calling thread and before the call returns. */
    interface Listener {
        /** An answer to an operation, which matters only to the federate that made it. */
        void answer(Operation operation, Answer.Kind kind, double value);

        void changed(String key, double value);
    }

    /** Throws {@link IllegalArgumentException} if the operation is one that this thing does not allow. */
    void apply(Operation operation, long tick, Listener listener);

    /** The tick at which the replica next changes by itself, as a moving belt does, or {@link Long#MAX_VALUE}. */
    default long nextTick() {
        return Long.MAX_VALUE;
    }

    /** Does what is due by a tick. */
    default void advance(long tick, Listener listener) {}
}
