package io.tandemsim.csp;

import io.tandemsim.ets.Operation;

/** One federate's copy of a shared thing. Every copy is given the same operations in the same order, and so agrees. */
interface Replica {
    /** Takes what a replica has to say. */
    interface Voice {
        /** An answer to an operation, which matters only to the federate that made it. */
        void answer(Operation operation, Answer.Kind kind, double value);

        void changed(String key, double value);
    }

    /** Throws {@link IllegalArgumentException} if the operation is one that this thing does not allow. */
    void apply(Operation operation, long tick, Voice voice);

    /** The tick at which it will next do something unasked, or {@link Long#MAX_VALUE}. */
    default long nextTick() {
        return Long.MAX_VALUE;
    }

    /** Does what is due by a tick. */
    default void advance(long tick, Voice voice) {}
}
