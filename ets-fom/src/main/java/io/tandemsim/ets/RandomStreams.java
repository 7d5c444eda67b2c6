package io.tandemsim.ets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * Independent random number streams, found by name. A stream depends only on the seed, the replication and its name, so
 * adding a block, or running a block in another process, changes no other stream's numbers.
 */
public record RandomStreams(long seed, int replication) {
    /** A new generator at the start of the stream with this name. */
    public UniformRandomProvider stream(List<String> name) {
        MessageDigest digest = sha256();
        digest.update(ByteBuffer.allocate(Long.BYTES + Integer.BYTES)
                .putLong(seed)
                .putInt(replication)
                .array());
        for (String part : name) {
            // Names hold no control characters, so the separator keeps ("ab", "c") and ("a", "bc") apart.
            digest.update((part + "\n").getBytes(UTF_8));
        }
        ByteBuffer state = ByteBuffer.wrap(digest.digest());
        return new XoShiRo256PlusPlus(state.getLong(), state.getLong(), state.getLong(), state.getLong());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
