package io.tandemsim.rti.internal.journal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/**
 * Shortens a block of frames, by storing only the words in which a frame differs from the last one of the same length. One entity on a link
 * is much like the one before, so a busy journal shrinks to about a third. A general compressor such as LZ4 takes as long as the writing
 * that it saves. docs/protocol.md gives the format.
 */
final class DeltaCoding {
    private static final int WORD = Long.BYTES;

    /** One byte says which of eight words differ. A frame that is shorter than such a group is stored whole. */
    private static final int GROUP = Byte.SIZE * WORD;

    private static final int SLOTS = 64;
    private static final String MALFORMED = "a block does not hold whole frames";

    /** These read an array more than twice as fast as a {@link ByteBuffer} does. */
    private static final VarHandle LENGTHS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

    private DeltaCoding() {}

    /** The most bytes that so many bytes of frames can take. */
    static int largestSize(int size) {
        return size + 2 * (size / GROUP);
    }

    /** Writes the coded form of whole frames to {@code out}, from {@code start} on. Returns where it ends. */
    static int encode(byte[] frames, int offset, int size, byte[] out, int start) {
        // Where the last frame of a length lies. Lengths that share a slot only miss a chance to be shortened.
        int[] latest = new int[SLOTS];
        int end = start;
        for (int next = offset; next < offset + size; ) {
            int length = (int) LENGTHS.get(frames, next);
            int at = next + Integer.BYTES;
            int earlier = latest[length % SLOTS];
            if (length >= GROUP && earlier > 0 && (int) LENGTHS.get(frames, earlier - Integer.BYTES) == length) {
                LENGTHS.set(out, end, -length);
                end = putChanges(frames, earlier, at, length, out, end + Integer.BYTES);
            } else {
                System.arraycopy(frames, next, out, end, Integer.BYTES + length);
                end += Integer.BYTES + length;
            }
            latest[length % SLOTS] = at;
            next = at + length;
        }
        return end;
    }

    /** Returns the frames that were given to {@link #encode}. */
    static byte[] decode(ByteBuffer coded) throws IOException {
        Map<Integer, byte[]> latest = new HashMap<>();
        ByteArrayOutputStream frames = new ByteArrayOutputStream(coded.remaining());
        try {
            while (coded.hasRemaining()) {
                int length = coded.getInt();
                byte[] frame = length >= 0 && length <= coded.remaining() ? new byte[length] : latest.get(-length);
                if (frame == null) {
                    throw new IOException(MALFORMED);
                } else if (length >= 0) {
                    coded.get(frame);
                    latest.put(length, frame);
                } else {
                    applyChanges(coded, frame);
                }
                frames.writeBytes(
                        ByteBuffer.allocate(Integer.BYTES).putInt(frame.length).array());
                frames.writeBytes(frame);
            }
        } catch (BufferUnderflowException e) {
            throw new IOException(MALFORMED, e);
        }
        return frames.toByteArray();
    }

    private static int putChanges(byte[] frames, int earlier, int at, int length, byte[] out, int start) {
        int inWords = length - length % WORD;
        int end = start;
        for (int group = 0; group < inWords; group += GROUP) {
            int maskAt = end++;
            int mask = 0;
            for (int offset = group, bit = 1; offset < Math.min(group + GROUP, inWords); offset += WORD, bit <<= 1) {
                long word = (long) WORDS.get(frames, at + offset);
                if (word != (long) WORDS.get(frames, earlier + offset)) {
                    mask |= bit;
                    WORDS.set(out, end, word);
                    end += WORD;
                }
            }
            out[maskAt] = (byte) mask;
        }
        System.arraycopy(frames, at + inWords, out, end, length - inWords);
        return end + length - inWords;
    }

    /** Turns the earlier frame into the next one. */
    private static void applyChanges(ByteBuffer coded, byte[] frame) {
        int inWords = frame.length - frame.length % WORD;
        for (int group = 0; group < inWords; group += GROUP) {
            int mask = coded.get();
            for (int offset = group, bit = 1; offset < Math.min(group + GROUP, inWords); offset += WORD, bit <<= 1) {
                if ((mask & bit) != 0) {
                    coded.get(frame, offset, WORD);
                }
            }
        }
        coded.get(frame, inWords, frame.length - inWords);
    }
}
