package io.tandemsim.cspe.internal.engine;

/** A route as it runs. */
interface Router {
    /** Gives the item its destination, and chains any copies behind it. */
    void route(WorkItem item);
}
