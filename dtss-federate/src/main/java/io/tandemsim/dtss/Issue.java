package io.tandemsim.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.zip.CRC32C;

/** A published message: the content of a {@link Title} at the time of publishing. */
public final class Issue {
    /** The order of publishing. It does not depend on which nodes the objects run on. */
    static final Comparator<Issue> ORDER = Comparator.<Issue>comparingLong(issue -> issue.frame)
            .thenComparingInt(issue -> issue.descriptor.owner())
            .thenComparingLong(issue -> issue.serial);

    final TitleDescriptor descriptor;
    final long frame;

    /** The issue's number among all the issues that its publisher has published. */
    final long serial;

    final int delay;
    final byte[] bytes;
    private long hash;

    Issue(TitleDescriptor descriptor, long frame, long serial, int delay, byte[] bytes) {
        this.descriptor = descriptor;
        this.frame = frame;
        this.serial = serial;
        this.delay = delay;
        this.bytes = bytes;
    }

    public String category() {
        return descriptor.category();
    }

    /** The name of the issue's title. */
    public String name() {
        return descriptor.name();
    }

    /** The name of the object that owns the issue's title. */
    public String publisher() {
        return descriptor.publisher();
    }

    /** The frame in which the issue was published. */
    public long frame() {
        return frame;
    }

    /** A read-only view of the content. */
    public ByteBuffer content() {
        return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
    }

    /** The content as UTF-8. */
    public String text() {
        return new String(bytes, UTF_8);
    }

    /** A hash of everything that a reader can see. Each node computes it once, from the bytes that arrived there. */
    long hash() {
        if (hash == 0) {
            CRC32C crc = new CRC32C();
            crc.update(bytes);
            long title =
                    ReadDigest.mix(ReadDigest.mix(descriptor.key(), category().hashCode()), name().hashCode());
            hash = ReadDigest.mix(ReadDigest.mix(title, frame), crc.getValue() << 32 | bytes.length);
        }
        return hash;
    }
}
