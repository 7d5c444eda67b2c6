package io.tandemsim.ets;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HexFormat;
import java.util.Optional;

/**
 * What Tandem adds to a transfer. It rides in the interaction's user-supplied tag, so the record stays plain ETS.
 *
 * @param created the tick at which the entity entered the system
 * @param sequence the transfer's number on its link, which orders simultaneous arrivals
 */
public record EtsTag(EntityId id, long created, long sequence) {
    /** Tells this tag from whatever another federate may put there. */
    static final String MARK = "TDM1";

    /** The mark, and then the fields in hexadecimal. It is all ASCII, because Portico sends a tag as a string. */
    static final int SIZE = 60;

    public byte[] encode() {
        HexFormat hex = HexFormat.of();
        return (MARK
                        + hex.toHexDigits(id.origin())
                        + hex.toHexDigits(id.serial())
                        + hex.toHexDigits(created)
                        + hex.toHexDigits(sequence))
                .getBytes(US_ASCII);
    }

    /**
     * The tag in these bytes, or nothing if the sender gave none, or one of its own.
     *
     * @throws IllegalArgumentException if it has the mark but is damaged
     */
    public static Optional<EtsTag> decode(byte[] bytes) {
        String text = new String(bytes, US_ASCII);
        if (!text.startsWith(MARK)) {
            return Optional.empty();
        }
        if (text.length() != SIZE) {
            throw new IllegalArgumentException("its tag has " + bytes.length + " bytes, not " + SIZE);
        }
        return Optional.of(new EtsTag(
                new EntityId(HexFormat.fromHexDigits(text, 4, 12), HexFormat.fromHexDigitsToLong(text, 12, 28)),
                HexFormat.fromHexDigitsToLong(text, 28, 44),
                HexFormat.fromHexDigitsToLong(text, 44, SIZE)));
    }
}
