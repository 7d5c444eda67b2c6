package io.tandemsim.csp.internal.link;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tandemsim.ets.EtsTag;
import io.tandemsim.ets.internal.encoding.TagFormat;
import java.util.Arrays;
import java.util.Optional;

/** The tag of a transfer that has a history: the usual {@link EtsTag}, a space, and the history in ASCII. */
final class HistoryTag {
    private static final int SPACE = TagFormat.SIZE;

    private HistoryTag() {}

    static byte[] encode(EtsTag tag, String history) {
        if (history.isEmpty()) {
            return tag.encode();
        }
        byte[] bytes = Arrays.copyOf(tag.encode(), SPACE + 1 + history.length());
        bytes[SPACE] = ' ';
        System.arraycopy(history.getBytes(US_ASCII), 0, bytes, SPACE + 1, history.length());
        return bytes;
    }

    /** The usual part of a tag, as {@link EtsTag#decode} gives it. */
    static Optional<EtsTag> decode(byte[] bytes) {
        return EtsTag.decode(hasHistory(bytes) ? Arrays.copyOf(bytes, SPACE) : bytes);
    }

    /** The history in a tag of Tandem's; empty if it has none. */
    static String history(byte[] bytes) {
        return hasHistory(bytes) ? new String(bytes, SPACE + 1, bytes.length - SPACE - 1, US_ASCII) : "";
    }

    private static boolean hasHistory(byte[] bytes) {
        return bytes.length > SPACE + 1 && bytes[SPACE] == ' ';
    }
}
