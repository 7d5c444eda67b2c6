package io.tandemsim.ets.internal.encoding;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Encodes the fields of one IEEE 1516.2 fixed record. Zero bytes pad each value to its octet boundary, counted from the
 * start of the record. No padding follows the last value.
 */
public final class HlaEncoder {
    private ByteBuffer buffer;

    public HlaEncoder() {
        this(new byte[0]);
    }

    /** Continues a record whose first fields are already encoded in {@code start}. */
    public HlaEncoder(byte[] start) {
        buffer = ByteBuffer.wrap(Arrays.copyOf(start, start.length + 32)).position(start.length);
    }

    public HlaEncoder int32(int value) {
        reserve(Integer.BYTES, Integer.BYTES).putInt(value);
        return this;
    }

    public HlaEncoder int64(long value) {
        reserve(Long.BYTES, Long.BYTES).putLong(value);
        return this;
    }

    public HlaEncoder float64(double value) {
        return int64(Double.doubleToRawLongBits(value));
    }

    public HlaEncoder bool(boolean value) {
        return int32(value ? 1 : 0);
    }

    /**
     * Starts a variable array, which is aligned as its elements are. They follow, each on its own boundary, so no
     * padding follows the length of an empty array.
     *
     * @param boundary the elements' octet boundary, which is 4 or 8
     */
    public HlaEncoder startArray(int boundary, int elements) {
        reserve(boundary, Integer.BYTES).putInt(elements);
        return this;
    }

    public HlaEncoder asciiString(String value) {
        int32(value.length());
        reserve(1, value.length()).put(value.getBytes(US_ASCII));
        return this;
    }

    public HlaEncoder unicodeString(String value) {
        int32(value.length());
        for (int i = 0; i < value.length(); i++) {
            reserve(Character.BYTES, Character.BYTES).putChar(value.charAt(i));
        }
        return this;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer reserve(int boundary, int size) {
        int start = buffer.position() + Math.floorMod(-buffer.position(), boundary);
        if (start + size > buffer.capacity()) {
            buffer = ByteBuffer.wrap(Arrays.copyOf(buffer.array(), 2 * (start + size)));
        }
        return buffer.position(start);
    }
}
