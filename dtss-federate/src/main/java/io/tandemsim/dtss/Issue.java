package io.tandemsim.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.zip.CRC32C;

/** A title's content as it was published. */
public final class Issue {
    /** The order of publishing, which no placement of objects can change. */
    static final Comparator<Issue> ORDER = Comparator.<Issue>comparingLong(issue -> issue.frame)
            .thenComparingInt(issue -> issue.masthead.owner())
            .thenComparingLong(issue -> issue.serial);

    final TitleDescriptor masthead;
    final long frame;

    /** Its number among all that its owner has published. */
    final long serial;

    final int delay;
    final byte[] bytes;
    private long hash;

    Issue(TitleDescriptor masthead, long frame, long serial, int delay, byte[] bytes) {
        this.masthead = masthead;
        this.frame = frame;
        this.serial = serial;
        this.delay = delay;
        this.bytes = bytes;
    }

    public String category() {
        return masthead.category();
    }

    /** The name of its title. */
    public String name() {
        return masthead.name();
    }

    /** The object that owns its title. */
    public String publisher() {
        return masthead.publisher();
    }

    /** The frame in which it was published. */
    public long frame() {
        return frame;
    }

    /** A view of the content that cannot change it. */
    public ByteBuffer content() {
        return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
    }

    /** The content as UTF-8. */
    public String text() {
        return new String(bytes, UTF_8);
    }

    /** A hash of all that a reader can see. It is worked out once on each node, from the bytes that arrived there. */
    long hash() {
        if (hash == 0) {
            CRC32C crc = new CRC32C();
            crc.update(bytes);
            long title = ReadDigest.mix(ReadDigest.mix(masthead.key(), category().hashCode()), name().hashCode());
            hash = ReadDigest.mix(ReadDigest.mix(title, frame), crc.getValue() << 32 | bytes.length);
        }
        return hash;
    }
}
