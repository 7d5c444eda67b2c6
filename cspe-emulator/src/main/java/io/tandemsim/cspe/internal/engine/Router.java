package io.tandemsim.cspe.internal.engine;

/**
 * A compiled route. It may keep state, such as a cycle's position. Only the thread that is running the executive calls
 * it.
 */
interface Router {
    /** Sets the item's destination, and links any copies of the item behind it. */
    void route(WorkItem item);
}
