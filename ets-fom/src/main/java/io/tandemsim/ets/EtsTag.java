package io.tandemsim.ets;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tandemsim.ets.internal.encoding.TagFormat;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/**
 * The HLA user-supplied tag of an entity transfer, which holds the entity's identity, its creation time and the
 * transfer's number. Tandem sends these in the tag so that the record itself stays plain Entity Transfer Specification
 * (ETS).
 *
 * @param created the tick at which the entity entered the system
 * @param sequence the transfer's number on its link, which orders simultaneous arrivals
 */
public record EtsTag(EntityId id, long created, long sequence) {
    private static final byte[] MARK_BYTES = TagFormat.MARK.getBytes(US_ASCII);
    private static final byte[] BLANK =
            (TagFormat.MARK + "0".repeat(TagFormat.SIZE - TagFormat.MARK.length())).getBytes(US_ASCII);
    private static final byte[] DIGITS = "0123456789abcdef".getBytes(US_ASCII);

    public byte[] encode() {
        byte[] tag = BLANK.clone();
        put(Integer.toUnsignedLong(id.origin()), tag, 12);
        put(id.serial(), tag, 28);
        put(created, tag, 44);
        put(sequence, tag, TagFormat.SIZE);
        return tag;
    }

    /**
     * Decodes a tag. The result is empty if the sender gave no tag, or a tag that is not Tandem's.
     *
     * @throws IllegalArgumentException if the bytes start as Tandem's tag does, but are damaged
     */
    public static Optional<EtsTag> decode(byte[] bytes) {
        if (!Arrays.equals(bytes, 0, Math.min(bytes.length, MARK_BYTES.length), MARK_BYTES, 0, MARK_BYTES.length)) {
            return Optional.empty();
        }
        if (bytes.length != TagFormat.SIZE) {
            throw new IllegalArgumentException("its tag has " + bytes.length + " bytes, not " + TagFormat.SIZE);
        }
        return Optional.of(new EtsTag(
                new EntityId((int) get(bytes, 4, 12), get(bytes, 12, 28)),
                get(bytes, 28, 44),
                get(bytes, 44, TagFormat.SIZE)));
    }

    /**
     * Writes hexadecimal digits that end just before {@code end}. The tag must already be filled with '0', which gives
     * the leading zeros.
     */
    private static void put(long value, byte[] tag, int end) {
        int i = end;
        for (long rest = value; rest != 0; rest >>>= 4) {
            tag[--i] = DIGITS[(int) rest & 0xf];
        }
    }

    private static long get(byte[] tag, int from, int to) {
        long value = 0;
        int zeros = Arrays.mismatch(tag, from, to, BLANK, from, to);
        for (int i = zeros < 0 ? to : from + zeros; i < to; i++) {
            value = value << 4 | HexFormat.fromHexDigit(tag[i]);
        }
        return value;
    }
}
