package io.tandemsim.rti;

/** A federate's work, kept apart from its waiting, so that many federates can share a few threads. */
public interface Agent {
    /**
     * Gets ready to work.
     *
     * @param wake to be run, from any thread, whenever there is something to do
     */
    void start(Runnable wake);

    /** Does a short stretch of work without waiting for anyone, and says whether the agent has finished. */
    boolean work();

    /** How far the agent has got. It decides only whose turn is next. */
    LogicalTime time();

    /** What the agent is waiting for, as a sentence that names it. */
    String describeWait();
}
