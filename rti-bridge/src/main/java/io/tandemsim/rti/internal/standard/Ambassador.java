package io.tandemsim.rti.internal.standard;

import java.util.Collection;
import java.util.Map;

/**
 * The callbacks to one federate, which the standard calls its federate ambassador. Classes, objects, attributes and
 * federates are given by handle. No method may block or call a service.
 */
public interface Ambassador {
    /** Asks that {@link Federate#deliverCallbacks} be called soon. Only this method may be called from any thread. */
    void wake();

    /** The call that is being served has added to a {@link Federate#isBacklogged backlog} of this federate. */
    void backlogGrew();

    void pointRegistered(String label);

    /** A point was not registered, because its label is in use or else because a federate in its set has left. */
    void pointRefused(String label, boolean labelInUse);

    void announcePoint(String label, byte[] tag);

    void federationSynchronized(String label, Collection<Integer> failed);

    void registrationWanted(int objectClass, boolean wanted);

    void interactionsWanted(int interactionClass, boolean wanted);

    void updatesWanted(int object, Collection<Integer> attributes, boolean wanted);

    void inScope(int object, Collection<Integer> attributes, boolean inScope);

    void nameReserved(String name, boolean succeeded);

    void namesReserved(Collection<String> names, boolean succeeded);

    void discover(int object, int objectClass, String name, int producer);

    /** {@code ordered} says whether the message is received in timestamp order, here and in the next two methods. */
    void reflect(int object, Map<Integer, byte[]> values, Envelope envelope, boolean ordered);

    void receive(int interactionClass, Map<Integer, byte[]> values, Envelope envelope, boolean ordered);

    void remove(int object, Envelope envelope, boolean ordered);

    void provideUpdate(int object, Collection<Integer> attributes, byte[] tag);

    void attributeTransportationChanged(int object, Collection<Integer> attributes, Transportation type);

    void reportAttributeTransportation(int object, int attribute, Transportation type);

    void interactionTransportationChanged(int interactionClass, Transportation type);

    void reportInteractionTransportation(int federate, int interactionClass, Transportation type);

    void ownedByFederate(int object, Collection<Integer> attributes, int owner);

    void ownedByRti(int object, Collection<Integer> attributes);

    void notOwned(int object, Collection<Integer> attributes);

    void regulationEnabled(long time);

    void constraintEnabled(long time);

    void granted(long time);

    void flushed(long time, long optimisticTime);
}
