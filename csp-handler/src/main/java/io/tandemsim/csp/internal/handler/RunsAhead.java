package io.tandemsim.csp.internal.handler;

import io.tandemsim.rti.LogicalTime;

/**
 * A package that can run beyond its horizon for as long as it sends nothing. With little lookahead in a cycle of links, a horizon covers
 * only one event, since that event might draw a reply. Most events send nothing, so this saves many calls to the package.
 */
public interface RunsAhead {
    /** Whether the package, which is open, can do so. */
    boolean canRunAhead();

    /**
     * Lets the next advance go on up to a limit, but not past the end of an instant in which the package has announced a departure.
     * Nothing but a reply to such a departure can arrive by the limit.
     */
    void allowUntilFirstSend(LogicalTime limit);
}
