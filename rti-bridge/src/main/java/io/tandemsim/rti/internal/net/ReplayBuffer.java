package io.tandemsim.rti.internal.net;

import java.util.Arrays;

/** The bytes that have been sent and not yet acknowledged. A position counts bytes from the start of the stream. It is not thread-safe. */
final class ReplayBuffer {
    /** Beyond this the oldest bytes are dropped. Back-pressure keeps a peer that acknowledges what it reads far below it. */
    static final int MOST_BYTES = 64 << 20;

    private static final int USUAL_CAPACITY = 64 << 10;

    private byte[] bytes = new byte[4096];
    private int head;
    private int size;
    private long start;

    ReplayBuffer(long start) {
        this.start = start;
    }

    int size() {
        return size;
    }

    long end() {
        return start + size;
    }

    /** Whether all that has been sent from this position on can be sent again. */
    boolean reaches(long position) {
        return start <= position && position <= end();
    }

    void append(byte[] source, int offset, int length) {
        int skipped = Math.max(0, length - MOST_BYTES);
        int kept = length - skipped;
        acknowledge(end() + kept - MOST_BYTES);
        start += skipped;
        if (head + size + kept > bytes.length) {
            makeRoom(size + kept);
        }
        System.arraycopy(source, offset + skipped, bytes, head + size, kept);
        size += kept;
    }

    /** Forgets the bytes before a position. */
    void acknowledge(long position) {
        int count = position <= start ? 0 : (int) Math.min(position - start, size);
        head += count;
        size -= count;
        start += count;
    }

    /** Up to {@code most} bytes from a position that the buffer {@link #reaches}. */
    byte[] copy(long position, int most) {
        int from = head + (int) (position - start);
        return Arrays.copyOfRange(bytes, from, from + (int) Math.min(most, end() - position));
    }

    /** Leaves at least a third of the array free, so that each byte is moved only a few times. It also shrinks after a burst. */
    private void makeRoom(int needed) {
        int roomy = needed + needed / 2;
        boolean fits = roomy <= bytes.length && bytes.length <= Math.max(USUAL_CAPACITY, 4L * roomy);
        byte[] target = fits ? bytes : new byte[Math.max(roomy, USUAL_CAPACITY)];
        System.arraycopy(bytes, head, target, 0, size);
        bytes = target;
        head = 0;
    }
}
