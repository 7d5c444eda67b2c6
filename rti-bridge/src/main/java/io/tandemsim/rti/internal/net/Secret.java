package io.tandemsim.rti.internal.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * A key that never shows in a log. A master secret yields a different secret for each name, so no holder can pose as
 * another.
 */
public final class Secret {
    /** The length of a secret, and of a challenge. */
    public static final int SIZE = 32;

    private static final String ALGORITHM = "HmacSHA256";

    private final byte[] key;

    public Secret(byte[] key) {
        if (key.length != SIZE) {
            throw new IllegalArgumentException("a secret must have " + SIZE + " bytes, not " + key.length);
        }
        this.key = key.clone();
    }

    public static Secret random() {
        byte[] key = new byte[SIZE];
        new SecureRandom().nextBytes(key);
        return new Secret(key);
    }

    public Secret derive(String name) {
        return new Secret(sign(name.getBytes(UTF_8)));
    }

    public byte[] bytes() {
        return key.clone();
    }

    byte[] sign(byte[] message) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(key, ALGORITHM));
            return mac.doFinal(message);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform has " + ALGORITHM, e);
        }
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
