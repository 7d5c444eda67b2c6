package io.tandemsim.rti.internal.standard;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.backend.StandardCallback;
import io.tandemsim.rti.internal.objects.FomClass;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A message on its way. All receivers share it, and what each gets of it depends on that federate's subscriptions at the
 * moment of delivery.
 */
sealed interface StandardMessage extends StandardCallback.Message {
    Envelope envelope();

    boolean isWantedBy(Federate receiver);

    /** Makes the callback to a federate that {@link #isWantedBy wants} the message. */
    void deliverTo(Federate receiver, boolean ordered);

    /** An interaction, which arrives as the nearest class that the receiver subscribes to. */
    record Sent(FomClass type, Map<Integer, byte[]> values, Envelope envelope, int size) implements StandardMessage {
        Sent(FomClass type, Map<Integer, byte[]> values, Envelope envelope) {
            this(type, values, envelope, envelope.sizeWith(values));
        }

        @Override
        public boolean isWantedBy(Federate receiver) {
            return receiver.declarations.receivedAs(type) != null;
        }

        @Override
        public void deliverTo(Federate receiver, boolean ordered) {
            FomClass known = requireNonNull(receiver.declarations.receivedAs(type));
            receiver.ambassador.receive(
                    known.handle(), known.equals(type) ? values : only(values, known::has), envelope, ordered);
        }
    }

    /** New values of an object's attributes. */
    record Update(ObjectInstance object, Map<Integer, byte[]> values, Envelope envelope, int size)
            implements StandardMessage {
        Update(ObjectInstance object, Map<Integer, byte[]> values, Envelope envelope) {
            this(object, values, envelope, envelope.sizeWith(values));
        }

        @Override
        public boolean isWantedBy(Federate receiver) {
            return !Collections.disjoint(object.subscribedBy(receiver), values.keySet());
        }

        @Override
        public void deliverTo(Federate receiver, boolean ordered) {
            receiver.ambassador.reflect(
                    object.handle, only(values, object.subscribedBy(receiver)::contains), envelope, ordered);
        }
    }

    /** The end of an object. Each federate goes on knowing the object until this reaches it. */
    record Deletion(ObjectInstance object, Envelope envelope) implements StandardMessage {
        @Override
        public int size() {
            return envelope.sizeWith(Map.of());
        }

        /** A federate must always be able to resign, and that may delete objects. */
        @Override
        public boolean isEssential() {
            return envelope.tag().length == 0;
        }

        @Override
        public boolean isWantedBy(Federate receiver) {
            return object.knownAs.containsKey(receiver);
        }

        @Override
        public void deliverTo(Federate receiver, boolean ordered) {
            receiver.execution.objects.forget(object, receiver);
            receiver.ambassador.remove(object.handle, envelope, ordered);
        }
    }

    private static Map<Integer, byte[]> only(Map<Integer, byte[]> values, Predicate<Integer> wanted) {
        Map<Integer, byte[]> kept = new LinkedHashMap<>(values);
        kept.keySet().removeIf(wanted.negate());
        return kept;
    }
}
