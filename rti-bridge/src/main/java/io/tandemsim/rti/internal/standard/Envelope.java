package io.tandemsim.rti.internal.standard;

import java.util.Map;
import java.util.OptionalLong;

/**
 * What goes with the values of an interaction, an update or a deletion.
 *
 * @param producer the sender's handle, or 0 for the RTI
 * @param time the timestamp, which a message in receive order may have too
 * @param serial the message's number in its federation if it was sent in timestamp order, or else 0
 */
@SuppressWarnings("ArrayRecordComponent") // The tag is passed on, never compared or changed.
public record Envelope(byte[] tag, int producer, Transportation transportation, OptionalLong time, long serial) {
    /** About how many bytes a message takes in memory besides its tag and values, and a value besides its bytes. */
    private static final int OVERHEAD = 96;

    static Envelope plain(int producer) {
        return new Envelope(new byte[0], producer, Transportation.RELIABLE, OptionalLong.empty(), 0);
    }

    public boolean isSentInTimestampOrder() {
        return serial != 0;
    }

    /** The time by which the message is ordered, unless it is sent in receive order. */
    OptionalLong orderingTime() {
        return isSentInTimestampOrder() ? time : OptionalLong.empty();
    }

    int sizeWith(Map<Integer, byte[]> values) {
        int size = OVERHEAD + tag.length;
        for (byte[] value : values.values()) {
            size += OVERHEAD + value.length;
        }
        return size;
    }
}
