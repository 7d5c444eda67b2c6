package io.tandemsim.csp.internal;

import java.util.Collection;
import java.util.List;

/** Helps with lists that collect things between two calls. */
public final class Lists {
    private Lists() {}

    /** Empties a collection, and returns what it held. */
    public static <T> List<T> drain(Collection<T> pending) {
        List<T> drained = List.copyOf(pending);
        pending.clear();
        return drained;
    }
}
