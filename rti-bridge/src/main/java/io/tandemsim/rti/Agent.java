package io.tandemsim.rti;

/**
 * A federate as a resumable task: it does its work in short turns and never blocks, so that many federates can share a
 * few threads.
 *
 * <p>{@link #start} and {@link #work} are never called concurrently, and each call sees what the last one did, but
 * successive calls may come on different threads. {@link #time} and {@link #describeWait} are called only between
 * turns.
 */
public interface Agent {
    /**
     * Gets ready to work.
     *
     * @param wake to be run, from any thread, whenever there is something to do
     */
    void start(Runnable wake);

    /** Does a short turn of work without waiting for any other federate, and returns whether the agent has finished. */
    boolean work();

    /** The logical time that the agent has reached. It is used only to choose which agent runs next. */
    LogicalTime time();

    /** A sentence that names the agent and says what it is waiting for. */
    String describeWait();
}
