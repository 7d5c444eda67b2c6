package io.tandemsim.dtss;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** A running hash of every issue that one object has read, and of the frames in which it read them. */
final class ReadDigest {
    private long value;

    /** One round of SplitMix64. The order of inputs matters, and each input bit affects every bit of the result. */
    static long mix(long state, long input) {
        long z = (state ^ input) + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** The digest of a whole world, computed from its objects' digests in the world's order. */
    static String of(long[] objects) {
        ByteBuffer all = ByteBuffer.allocate(objects.length * Long.BYTES);
        all.asLongBuffer().put(objects);
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(all.array()), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    void read(long frame, List<Issue> issues) {
        value = mix(value, frame);
        for (Issue issue : issues) {
            value = mix(value, issue.hash());
        }
    }

    long value() {
        return value;
    }
}
