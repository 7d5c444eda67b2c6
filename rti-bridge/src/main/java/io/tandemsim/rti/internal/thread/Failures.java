package io.tandemsim.rti.internal.thread;

import java.util.concurrent.ExecutionException;

/** Carries a failure from the thread that it happened on to the one that is waiting. */
public final class Failures {
    private Failures() {}

    /** The failure as something to throw, with its own type wherever that can be kept. An error is thrown from here. */
    public static RuntimeException unchecked(Throwable failure) {
        Throwable cause = failure instanceof ExecutionException ? failure.getCause() : failure;
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
    }
}
