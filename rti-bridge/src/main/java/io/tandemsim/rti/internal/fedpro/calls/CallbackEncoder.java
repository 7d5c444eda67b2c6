package io.tandemsim.rti.internal.fedpro.calls;

import io.tandemsim.rti.internal.standard.Ambassador;
import io.tandemsim.rti.internal.standard.Envelope;
import io.tandemsim.rti.internal.standard.Execution;
import io.tandemsim.rti.internal.standard.Transportation;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/**
 * Turns callbacks into the protocol's messages.
 *
 * <p>In the API of IEEE 1516-2010, some callbacks have a long form that names a discovery's producer or carries a
 * retraction handle. The client picks the form by which fields it is sent, and a federate that overrides only the other
 * form misses the callback in silence. Most override the short form, so that is the default for that API.
 */
public final class CallbackEncoder implements Ambassador {
    /** Where one federate's callbacks go. */
    public interface Outlet {
        void send(MessageWriter callback);

        /** See {@link Ambassador#wake}. */
        void wake();

        /** See {@link Ambassador#backlogGrew}. */
        void backlogGrew();
    }

    boolean uses2010Api;
    boolean longForms;
    private final Outlet outlet;

    CallbackEncoder(Outlet outlet) {
        this.outlet = outlet;
    }

    @Override
    public void wake() {
        outlet.wake();
    }

    @Override
    public void backlogGrew() {
        outlet.backlogGrew();
    }

    void connectionLost(String fault) {
        send(1, fields().string(1, fault));
    }

    void reportExecutions(Collection<Execution> executions) {
        MessageWriter set = fields();
        executions.forEach(each -> set.message(
                1, fields().string(1, each.name).string(2, each.axis.type().standardName())));
        send(2, fields().message(1, set));
    }

    void reportMembers(String federation, Optional<Execution> execution) {
        if (execution.isEmpty()) {
            send(4, fields().string(1, federation));
            return;
        }
        MessageWriter set = fields();
        execution
                .get()
                .members()
                .forEach(each -> set.message(1, fields().string(1, each.name).string(2, each.type)));
        send(3, fields().string(1, federation).message(2, set));
    }

    @Override
    public void pointRegistered(String label) {
        send(6, fields().string(1, label));
    }

    @Override
    public void pointRefused(String label, boolean labelInUse) {
        send(7, fields().string(1, label).number(2, labelInUse ? 0 : 1));
    }

    @Override
    public void announcePoint(String label, byte[] tag) {
        send(8, fields().string(1, label).bytes(2, tag));
    }

    @Override
    public void federationSynchronized(String label, Collection<Integer> failed) {
        send(9, fields().string(1, label).handles(2, failed));
    }

    @Override
    public void registrationWanted(int objectClass, boolean wanted) {
        send(wanted ? 22 : 23, about(objectClass));
    }

    @Override
    public void interactionsWanted(int interactionClass, boolean wanted) {
        send(wanted ? 24 : 25, about(interactionClass));
    }

    @Override
    public void nameReserved(String name, boolean succeeded) {
        send(succeeded ? 26 : 27, fields().string(1, name));
    }

    @Override
    public void namesReserved(Collection<String> names, boolean succeeded) {
        send(succeeded ? 28 : 29, fields().strings(1, names));
    }

    @Override
    public void discover(int object, int objectClass, String name, int producer) {
        MessageWriter fields = about(object).handle(2, objectClass).string(3, name);
        send(30, longForms ? fields.handle(4, producer) : fields);
    }

    @Override
    public void reflect(int object, Map<Integer, byte[]> values, Envelope envelope, boolean ordered) {
        sendMessage(31, withValues(object, values, envelope), 7, envelope, ordered);
    }

    @Override
    public void receive(int interactionClass, Map<Integer, byte[]> values, Envelope envelope, boolean ordered) {
        sendMessage(33, withValues(interactionClass, values, envelope), 7, envelope, ordered);
    }

    @Override
    public void remove(int object, Envelope envelope, boolean ordered) {
        sendMessage(37, about(object).bytes(2, envelope.tag()).handle(3, envelope.producer()), 4, envelope, ordered);
    }

    @Override
    public void inScope(int object, Collection<Integer> attributes, boolean inScope) {
        send(inScope ? 39 : 40, about(object).handles(2, attributes));
    }

    @Override
    public void provideUpdate(int object, Collection<Integer> attributes, byte[] tag) {
        send(41, about(object).handles(2, attributes).bytes(3, tag));
    }

    @Override
    public void updatesWanted(int object, Collection<Integer> attributes, boolean wanted) {
        send(wanted ? 42 : 44, about(object).handles(2, attributes));
    }

    @Override
    public void attributeTransportationChanged(int object, Collection<Integer> attributes, Transportation type) {
        send(45, about(object).handles(2, attributes).handle(3, type.handle()));
    }

    @Override
    public void reportAttributeTransportation(int object, int attribute, Transportation type) {
        send(46, about(object).handle(2, attribute).handle(3, type.handle()));
    }

    @Override
    public void interactionTransportationChanged(int interactionClass, Transportation type) {
        send(47, about(interactionClass).handle(2, type.handle()));
    }

    @Override
    public void reportInteractionTransportation(int federate, int interactionClass, Transportation type) {
        send(48, about(federate).handle(2, interactionClass).handle(3, type.handle()));
    }

    @Override
    public void ownedByFederate(int object, Collection<Integer> attributes, int owner) {
        send(55, about(object).handles(2, attributes).handle(3, owner));
    }

    @Override
    public void notOwned(int object, Collection<Integer> attributes) {
        send(56, about(object).handles(2, attributes));
    }

    @Override
    public void ownedByRti(int object, Collection<Integer> attributes) {
        send(57, about(object).handles(2, attributes));
    }

    @Override
    public void regulationEnabled(long time) {
        send(58, fields().eightBytes(1, time));
    }

    @Override
    public void constraintEnabled(long time) {
        send(59, fields().eightBytes(1, time));
    }

    /** The API of 2010 has no callback of its own for a flush. */
    @Override
    public void flushed(long time, long optimisticTime) {
        if (uses2010Api) {
            granted(time);
        } else {
            send(60, fields().eightBytes(1, time).eightBytes(2, optimisticTime));
        }
    }

    @Override
    public void granted(long time) {
        send(61, fields().eightBytes(1, time));
    }

    /**
     * Sends a message. One with a time is the next callback by number, and has four more fields: the time, the order in
     * which it was sent, the order in which it is received, and its retraction handle.
     */
    private void sendMessage(int number, MessageWriter fields, int timeField, Envelope envelope, boolean ordered) {
        if (envelope.time().isEmpty()) {
            send(number, fields);
            return;
        }
        fields.eightBytes(timeField, envelope.time().getAsLong())
                .flag(timeField + 1, envelope.isSentInTimestampOrder())
                .flag(timeField + 2, ordered);
        if (longForms && envelope.isSentInTimestampOrder()) {
            fields.eightBytes(timeField + 3, envelope.serial());
        }
        send(number + 1, fields);
    }

    private void send(int number, MessageWriter fields) {
        outlet.send(fields().message(number, fields));
    }

    private static MessageWriter withValues(int subject, Map<Integer, byte[]> values, Envelope envelope) {
        return about(subject)
                .values(2, values)
                .bytes(3, envelope.tag())
                .handle(4, envelope.transportation().handle())
                .handle(5, envelope.producer());
    }

    private static MessageWriter about(int handle) {
        return fields().handle(1, handle);
    }

    private static MessageWriter fields() {
        return new MessageWriter();
    }
}
