package io.tandemsim.ets.internal.encoding;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Decodes a record that {@link HlaEncoder} wrote. Malformed bytes cause an {@link IllegalArgumentException}. */
public final class HlaDecoder {
    private static final int WIDEST_BOUNDARY = 8;

    private final ByteBuffer buffer;

    public HlaDecoder(byte[] bytes) {
        this.buffer = ByteBuffer.wrap(bytes);
    }

    /** Skips these bytes if the record starts with them, and returns whether it does. */
    public boolean skip(byte[] start) {
        boolean found =
                Arrays.equals(buffer.array(), 0, Math.min(start.length, buffer.limit()), start, 0, start.length);
        buffer.position(found ? start.length : 0);
        return found;
    }

    public int int32() {
        return seek(Integer.BYTES, Integer.BYTES).getInt();
    }

    public long int64() {
        return seek(Long.BYTES, Long.BYTES).getLong();
    }

    public double float64() {
        return Double.longBitsToDouble(int64());
    }

    public boolean bool() {
        int value = int32();
        if (value != 0 && value != 1) {
            throw new IllegalArgumentException("an HLAboolean is 0 or 1, not " + value);
        }
        return value == 1;
    }

    public String asciiString() {
        byte[] characters = new byte[stringLength(1)];
        buffer.get(characters);
        for (byte character : characters) {
            if (character < 0) {
                throw new IllegalArgumentException("an HLAASCIIstring holds a byte that is not ASCII");
            }
        }
        return new String(characters, US_ASCII);
    }

    public String unicodeString() {
        char[] characters = new char[stringLength(Character.BYTES)];
        for (int i = 0; i < characters.length; i++) {
            characters[i] = buffer.getChar();
        }
        return new String(characters);
    }

    /** Reads what {@link HlaEncoder#startArray} wrote, and returns the number of elements. */
    public int startArray(int boundary) {
        int length = seek(boundary, Integer.BYTES).getInt();
        if (length < 0 || length > buffer.remaining() / boundary) {
            throw new IllegalArgumentException(
                    "an array claims " + length + " elements, but only " + buffer.remaining() + " bytes follow");
        }
        return length;
    }

    /**
     * Checks that the whole record has been read. Trailing zero padding is accepted, because some encoders pad a
     * record's end to a boundary.
     */
    public void end() {
        int left = buffer.remaining();
        while (buffer.hasRemaining()) {
            if (left >= WIDEST_BOUNDARY || buffer.get() != 0) {
                throw new IllegalArgumentException(left + " bytes are left over after the last field");
            }
        }
    }

    private int stringLength(int elementSize) {
        int length = int32();
        if (length < 0 || length > buffer.remaining() / elementSize) {
            throw new IllegalArgumentException(
                    "a string claims " + length + " characters, but only " + buffer.remaining() + " bytes follow");
        }
        return length;
    }

    private ByteBuffer seek(int boundary, int size) {
        int start = buffer.position() + Math.floorMod(-buffer.position(), boundary);
        if (start + size > buffer.limit()) {
            throw new IllegalArgumentException("the record ends early, after " + buffer.limit() + " bytes");
        }
        return buffer.position(start);
    }
}
