package io.tandemsim.rti.internal.hla.binding;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.nio.ByteBuffer;

/** The encoding of {@code HLAunicodeString}. Portico's encoders cannot be trusted, so no RTI's are used. */
public final class UnicodeString {
    private UnicodeString() {}

    public static byte[] encode(String text) {
        return ByteBuffer.allocate(Integer.BYTES + Character.BYTES * text.length())
                .putInt(text.length())
                .put(text.getBytes(UTF_16BE))
                .array();
    }

    /**
     * Decodes the text after the count, without any byte-order mark or padding. The count is ignored, because RTIs
     * disagree on what it counts.
     */
    public static String decode(byte[] bytes) {
        int start = Math.min(Integer.BYTES, bytes.length);
        return new String(bytes, start, bytes.length - start, UTF_16BE).replaceAll("[\\x{FEFF}\\p{Cc}&&[^\\t\\n]]", "");
    }
}
