package io.tandemsim.rti;

import java.util.Collection;
import java.util.Optional;

/**
 * One federate's connection to a run-time infrastructure (RTI): the part of IEEE 1516.1 that trading entities needs.
 *
 * <p>No call waits for another federate. Answers come as callbacks, which {@link #evoke} delivers on the caller's
 * thread. A connection is used by one thread at a time. Misuse throws {@link RtiException}.
 *
 * <p>Two things go beyond the standard. Publications and subscriptions form a link graph with a lookahead on each link,
 * and a federate waits only for those upstream of it. And a grant can carry a safe horizon.
 */
public interface Rti {
    /** Creates a federation that knows these classes and their superclasses. */
    void createFederation(String federation, Collection<InteractionClass> classes);

    void destroyFederation(String federation);

    /** Joins at time zero, neither regulating nor constrained. */
    void join(String federation, String federate, FederateAmbassador ambassador);

    /** Leaves the federation. What was sent is still delivered, and nobody waits for this federate any more. */
    void resign();

    /** Announces a point to every federate that has joined, or that joins before it is complete. */
    void registerSynchronizationPoint(String label);

    void achieveSynchronizationPoint(String label);

    /**
     * Allows this federate to send a class.
     *
     * @param lookahead a promise, in ticks, for this class alone; the larger of it and the federate's lookahead holds
     */
    void publish(InteractionClass type, long lookahead);

    /**
     * Asks for other federates' interactions of a class and its subclasses. Each comes once, as the most specific class
     * subscribed to, and with only that class's parameters.
     */
    void subscribe(InteractionClass type);

    /**
     * Sends an interaction. The federate must be regulating, and the timestamp no earlier than {@link LogicalTime#plus}
     * gives for its time (the requested time, while a request is pending) and its lookahead. Interactions are batched:
     * they leave with the next call of {@link #evoke} or of any service that reaches the federation.
     */
    void send(Interaction interaction);

    /**
     * Makes constrained subscribers wait for this federate.
     *
     * @return the federate's time, which moves forward if others are already too far ahead
     */
    LogicalTime enableTimeRegulation(long lookahead);

    void disableTimeRegulation();

    /**
     * Makes this federate receive in timestamp order, just before each grant. Equal timestamps go by the sender's name,
     * then in the order sent. An unconstrained federate receives at once and is granted at once.
     */
    void enableTimeConstrained();

    /**
     * Lets each grant be preceded by later interactions too, as far as it is safe, and say how far in {@link
     * Grant#horizon}. The federate can then work through that window without asking again. Its next request must not go
     * beyond anything it has been given and has yet to act on.
     */
    void enableHorizons();

    /**
     * Changes the lookahead. A larger one takes effect at once. A smaller one takes effect as time advances, so no
     * promise is broken.
     */
    void modifyLookahead(long lookahead);

    /**
     * Time advance request (TAR): asks to advance to exactly {@code time}, and promises to send nothing below it plus
     * lookahead.
     */
    void timeAdvanceRequest(LogicalTime time);

    /**
     * Next event request (NER): asks to advance to {@code time} or to the next interaction's timestamp, whichever is
     * earlier.
     */
    void nextEventRequest(LogicalTime time);

    /**
     * The greatest available logical time (GALT): nothing stamped earlier can still be sent to this federate. Empty if
     * no federate can send to it.
     */
    Optional<LogicalTime> queryGalt();

    /** The least incoming timestamp (LITS): the earlier of GALT and the first interaction not yet delivered. */
    Optional<LogicalTime> queryLits();

    /** Delivers the callbacks that are waiting, and returns how many there were. */
    int evoke();
}
