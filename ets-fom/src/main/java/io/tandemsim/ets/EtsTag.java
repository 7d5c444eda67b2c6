package io.tandemsim.ets;

import java.util.Optional;

/**
 * What Tandem adds to a transfer. It rides in the interaction's user-supplied tag, so the record stays plain ETS.
 *
 * @param created the tick at which the entity entered the system
 * @param sequence the transfer's number on its link, which orders simultaneous arrivals
 */
public record EtsTag(EntityId id, long created, long sequence) {
    /** "TDM1", which tells this tag from whatever another federate may put there. */
    private static final int MARK = 0x54444d31;

    private static final int SIZE = 32;

    public byte[] encode() {
        return new HlaEncoder()
                .int32(MARK)
                .int32(id.origin())
                .int64(id.serial())
                .int64(created)
                .int64(sequence)
                .toBytes();
    }

    /** The tag in these bytes, or nothing if the sender gave none, or one of its own. */
    public static Optional<EtsTag> decode(byte[] bytes) {
        HlaDecoder in = new HlaDecoder(bytes);
        if (bytes.length != SIZE || in.int32() != MARK) {
            return Optional.empty();
        }
        return Optional.of(new EtsTag(new EntityId(in.int32(), in.int64()), in.int64(), in.int64()));
    }
}
