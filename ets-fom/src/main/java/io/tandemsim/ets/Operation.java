package io.tandemsim.ets;

import io.tandemsim.ets.internal.encoding.HlaDecoder;
import io.tandemsim.ets.internal.encoding.HlaEncoder;

/**
 * An operation on {@link Shared} state, such as taking a unit of a resource, in the form that is sent to the other
 * federates.
 *
 * @param federate the sender's position in the scenario
 * @param sequence its number among all the sender's operations
 * @param key for a table, the row; for a buffer place, the type of the entity if it comes over a link; otherwise empty
 * @param amount how much; for {@code LOAD}, where to get on; for {@code UNLOAD}, the sequence number of the load
 * @param until for {@code LOAD}, where to get off
 */
public record Operation(int federate, long sequence, Verb verb, String key, double amount, double until) {
    /** The parent of every interaction class that carries operations on shared state. */
    public static final String ROOT_CLASS = "share";

    /** The one parameter of the classes under {@link #ROOT_CLASS}. */
    public static final String PARAMETER = "Operation";

    /** The kinds of operation. A verb's position in this list is its code on the wire. */
    public enum Verb {
        /** Adds the amount: gives back a unit, frees a place, or raises (1) or lowers (-1) a signal. */
        ADD,
        /** Sets the value to the amount. */
        SET,
        /** Takes the amount if it is all there and nobody is waiting, and otherwise nothing. */
        TAKE,
        /** Takes the amount as soon as it is all there, in order of asking. */
        AWAIT,
        /** Puts an entity on a conveyor as soon as there is a gap. */
        LOAD,
        /** Takes an entity that has arrived off a conveyor. */
        UNLOAD
    }

    @SuppressWarnings("EnumOrdinal") // The FOM lists the verbs in the same order.
    public byte[] encode() {
        return new HlaEncoder()
                .int32(federate)
                .int32(verb.ordinal())
                .int64(sequence)
                .float64(amount)
                .float64(until)
                .unicodeString(key)
                .toBytes();
    }

    /** Decodes an operation, and throws {@link IllegalArgumentException} if the bytes are malformed. */
    public static Operation decode(byte[] bytes) {
        HlaDecoder in = new HlaDecoder(bytes);
        int federate = in.int32();
        int verb = in.int32();
        if (verb < 0 || verb >= Verb.values().length) {
            throw new IllegalArgumentException("an operation has the unknown verb code " + verb);
        }
        long sequence = in.int64();
        double amount = in.float64();
        double until = in.float64();
        String key = in.unicodeString();
        in.end();
        return new Operation(federate, sequence, Verb.values()[verb], key, amount, until);
    }
}
