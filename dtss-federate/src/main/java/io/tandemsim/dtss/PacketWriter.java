package io.tandemsim.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Encodes one node's messages to another. Each frame's messages are cut into packets, and each packet starts with its
 * sender and its number in the frame.
 */
final class PacketWriter {
    static final byte TITLE = 1;
    static final byte SUBSCRIPTION = 2;
    static final byte ISSUE = 3;
    static final byte LOG = 4;
    static final byte DIGEST = 5;
    static final byte TIMING = 6;

    private static final int FULL_PACKET_BYTES = 1 << 20;
    private static final int LONGEST_TEXT = 1 << 16;

    private final int sender;
    private List<byte[]> packets = new ArrayList<>();
    private ByteBuffer buffer = ByteBuffer.allocate(4096);

    PacketWriter(int sender) {
        this.sender = sender;
    }

    void title(TitleDescriptor descriptor) {
        byte[] category = utf8(descriptor.category());
        byte[] name = utf8(descriptor.name());
        put(
                put(
                        begin(TITLE, category.length + name.length)
                                .putInt(descriptor.owner())
                                .putInt(descriptor.number()),
                        category),
                name);
    }

    void subscription(Subscription subscription) {
        byte[] category = utf8(subscription.category());
        byte[] name = utf8(subscription.name().orElse(""));
        begin(SUBSCRIPTION, category.length + name.length)
                .putInt(subscription.owner())
                .putInt(subscription.hole())
                .putInt(subscription.every());
        put(put(buffer.put((byte) (subscription.name().isPresent() ? 1 : 0)), category), name);
    }

    void issue(Issue issue, int[] holes) {
        begin(ISSUE, issue.bytes.length + Integer.BYTES * holes.length)
                .putLong(issue.descriptor.key())
                .putLong(issue.frame)
                .putLong(issue.serial)
                .putInt(issue.delay);
        put(buffer, issue.bytes).putInt(holes.length);
        for (int hole : holes) {
            buffer.putInt(hole);
        }
    }

    void log(int owner, String text) {
        byte[] line = utf8(text);
        put(begin(LOG, line.length).putInt(owner), line);
    }

    void digest(int owner, long digest) {
        begin(DIGEST, 0).putInt(owner).putLong(digest);
    }

    void timing(FrameReport.Timing timing) {
        begin(TIMING, 0).putLong(timing.lateFrames());
        Stream.of(timing.wallTime(), timing.median(), timing.p90(), timing.p99(), timing.longest())
                .forEach(time -> buffer.putLong(time.toNanos()));
    }

    /** Returns the frame's packets, and empties the writer for the next frame. */
    List<byte[]> take() {
        if (buffer.position() == 0) {
            return List.of();
        }
        endPacket();
        List<byte[]> taken = packets;
        packets = new ArrayList<>();
        return taken;
    }

    /** Starts a message, with room for its fixed fields and for {@code more} bytes. */
    private ByteBuffer begin(byte type, int more) {
        if (buffer.position() > FULL_PACKET_BYTES) {
            endPacket();
        }
        if (buffer.remaining() < more + 64) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + more).put(buffer.flip());
        }
        if (buffer.position() == 0) {
            buffer.putInt(sender).putInt(packets.size());
        }
        return buffer.put(type);
    }

    private void endPacket() {
        packets.add(Arrays.copyOf(buffer.array(), buffer.position()));
        buffer.clear();
    }

    private static ByteBuffer put(ByteBuffer buffer, byte[] bytes) {
        return buffer.putInt(bytes.length).put(bytes);
    }

    private static byte[] utf8(String text) {
        if (text.length() > LONGEST_TEXT) {
            throw new IllegalArgumentException("a category, a title's name or a line of the log can have at most "
                    + LONGEST_TEXT + " characters, but this one has " + text.length());
        }
        return text.getBytes(UTF_8);
    }
}
