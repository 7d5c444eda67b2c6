package io.tandemsim.rti.internal.server;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Sessions that have callbacks waiting. The thread that caused them sends them, which saves a hand-over on every grant;
 * but only once it has let go of its own session, so that no thread ever holds two.
 */
final class Deliveries {
    private final Queue<Runnable> due = new ConcurrentLinkedQueue<>();

    void add(Runnable flush) {
        due.add(flush);
    }

    void flush() {
        for (Runnable flush = due.poll(); flush != null; flush = due.poll()) {
            flush.run();
        }
    }
}
