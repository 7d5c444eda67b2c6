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

    /** Whatever text follows the count, less any byte-order mark or padding. RTIs disagree on what the count counts. */
    public static String decode(byte[] bytes) {
        int start = Math.min(Integer.BYTES, bytes.length);
        return new String(bytes, start, bytes.length - start, UTF_16BE).replaceAll("[\\x{FEFF}\\p{Cc}&&[^\\t\\n]]", "");
    }
}
