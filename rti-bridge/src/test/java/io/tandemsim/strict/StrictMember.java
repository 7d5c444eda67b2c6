package io.tandemsim.strict;

import hla.rti1516e.FederateAmbassador;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;

/** A joined federate. */
final class StrictMember {
    enum Request {
        TAR,
        TARA,
        NER
    }

    record Message(double time, long number, Consumer<FederateAmbassador> delivery) {}

    final String name;
    final Set<String> published = new HashSet<>();
    final Set<String> subscribed = new HashSet<>();
    final Deque<Consumer<FederateAmbassador>> callbacks = new ArrayDeque<>();

    /** Receive-order messages, which a constrained federate gets only while it advances, unless it asks otherwise. */
    final List<Consumer<FederateAmbassador>> untimed = new ArrayList<>();

    /** Equal timestamps come last first. */
    final PriorityQueue<Message> timed = new PriorityQueue<>(
            Comparator.comparingDouble(Message::time).thenComparingLong(message -> -message.number()));

    boolean regulating;
    boolean constrained;
    boolean asynchronous;
    boolean watching;
    double time;
    double lookahead;
    double wanted;

    /** The request that the RTI has yet to grant. */
    Request request;

    /** Whether the federate has yet to hear of its grant. */
    boolean advancing;

    StrictMember(String name) {
        this.name = name;
    }

    double firstMessage() {
        return timed.isEmpty() ? Double.POSITIVE_INFINITY : timed.peek().time();
    }

    /** The time that it will be granted unless another message comes. */
    double target() {
        return request == null ? time : request == Request.NER ? Math.min(wanted, firstMessage()) : wanted;
    }

    void grant(double granted, double deliverUpTo) {
        while (firstMessage() <= deliverUpTo) {
            callbacks.add(timed.remove().delivery());
        }
        time = granted;
        request = null;
        callbacks.add(ambassador -> {
            advancing = false;
            ambassador.timeAdvanceGrant(new Values.Time(granted));
        });
    }
}
