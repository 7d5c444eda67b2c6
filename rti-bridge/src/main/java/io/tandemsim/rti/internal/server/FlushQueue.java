package io.tandemsim.rti.internal.server;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The proxies that have callbacks to send. The thread that caused the callbacks sends them, which saves a thread switch
 * on every grant. It does so only after releasing its own proxy's lock, so that no thread ever holds two.
 */
final class FlushQueue {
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
