package io.tandemsim.rti;

import java.util.List;

/**
 * A timestamped message. Its arrays are shared with every receiver, so nobody may change them once it is sent.
 *
 * @param values one encoded value for each of the class's {@link InteractionClass#parameters}
 * @param tag the user-supplied tag, which the RTI passes on unread
 */
@SuppressWarnings("ArrayRecordComponent") // Copying every payload would cost more than the rest of a transfer.
public record Interaction(InteractionClass type, List<byte[]> values, byte[] tag, LogicalTime time) {
    public Interaction {
        values = List.copyOf(values);
        if (values.size() != type.parameters().size()) {
            throw new IllegalArgumentException(
                    type + " has parameters " + type.parameters() + ", but was given " + values.size() + " values");
        }
    }
}
