package io.tandemsim.rti.internal.buffer;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The bytes that may have to be sent again, because they have not been acknowledged. A position counts bytes from the start of the stream.
 * The bytes lie in pages that are used again and again, so a steady stream makes no garbage. It is not thread-safe.
 */
public final class ReplayBuffer implements ByteSink {
    /** Beyond this the oldest bytes are dropped. Back-pressure keeps a peer that acknowledges what it reads far below it. */
    static final int MOST_BYTES = 64 << 20;

    private static final int PAGE = 16 << 10;
    private static final int MOST_SPARE_PAGES = MOST_BYTES / 4 / PAGE;

    private final Deque<byte[]> pages = new ArrayDeque<>();
    private final Deque<byte[]> spare = new ArrayDeque<>();

    /** Where the oldest byte lies in the first page. */
    private int head;

    private int size;
    private long start;

    public ReplayBuffer(long start) {
        this.start = start;
    }

    public int size() {
        return size;
    }

    public long end() {
        return start + size;
    }

    /** Whether all that has been sent from this position on can be sent again. */
    public boolean reaches(long position) {
        return start <= position && position <= end();
    }

    @Override
    public void append(byte[] source, int offset, int length) {
        for (int done = 0; done < length; ) {
            int used = (head + size) % PAGE;
            if (used == 0) {
                pages.add(spare.isEmpty() ? new byte[PAGE] : spare.pop());
            }
            int count = Math.min(length - done, PAGE - used);
            System.arraycopy(source, offset + done, pages.getLast(), used, count);
            done += count;
            size += count;
            acknowledge(end() - MOST_BYTES);
        }
    }

    /** Forgets the bytes before a position. */
    public void acknowledge(long position) {
        int count = position <= start ? 0 : (int) Math.min(position - start, size);
        size -= count;
        start += count;
        for (head += count; head >= PAGE; head -= PAGE) {
            byte[] page = pages.remove();
            if (spare.size() < MOST_SPARE_PAGES) {
                spare.push(page);
            }
        }
    }

    /** Up to {@code most} bytes from a position that the buffer {@link #reaches}. */
    public byte[] copy(long position, int most) {
        byte[] copy = new byte[(int) Math.min(most, end() - position)];
        int from = head + (int) (position - start);
        int done = 0;
        for (byte[] page : pages) {
            if (from < PAGE) {
                int count = Math.min(copy.length - done, PAGE - from);
                System.arraycopy(page, from, copy, done, count);
                done += count;
            }
            from = Math.max(0, from - PAGE);
        }
        return copy;
    }
}
