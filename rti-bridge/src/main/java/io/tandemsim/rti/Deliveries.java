package io.tandemsim.rti;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Sessions that have callbacks waiting. The thread that caused them sends them, which saves a hand-over on every grant;
 * but only once it has let go of its own session, so that no thread ever holds two.
 */
final class Deliveries {
    private final Queue<Session> due = new ConcurrentLinkedQueue<>();

    void add(Session session) {
        due.add(session);
    }

    void flush() {
        for (Session session = due.poll(); session != null; session = due.poll()) {
            session.deliver();
        }
    }
}
