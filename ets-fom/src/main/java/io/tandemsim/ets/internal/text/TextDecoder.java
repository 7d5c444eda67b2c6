package io.tandemsim.ets.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;

/** Decodes text as editors save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or Windows-1252. */
public final class TextDecoder {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final char UNDECODABLE = '\uFFFD';

    private TextDecoder() {}

    public static String decode(byte[] bytes, SourceFile source) {
        Optional<Charset> marked = markedCharset(bytes);
        Charset charset = marked.orElse(UTF_8);
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            String text = charset.newDecoder().decode(input).toString();
            return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            Place place = source.at(lineAfter(new String(bytes, 0, input.position(), charset)));
            // Valid UTF-8 beside the bad byte means that the file is damaged. No code page would read it correctly.
            if (marked.isPresent() || isMostlyUtf8(bytes)) {
                throw new ScenarioException(place, "this is not valid " + charset + " text. Save it as UTF-8", e);
            }
            source.warnings()
                    .accept(
                            place
                                    + ": this is not UTF-8, so the file is read as Windows-1252. If that is wrong, save it as UTF-8");
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    /** The line, from 1, of the character that follows this start of a text. */
    static int lineAfter(String start) {
        return (int) (start + ".").lines().count();
    }

    private static boolean isMostlyUtf8(byte[] bytes) {
        return new String(bytes, UTF_8)
                        .chars()
                        .filter(c -> c > 0x7f)
                        .map(c -> c == UNDECODABLE ? -1 : 1)
                        .sum()
                >= 0;
    }

    /**
     * The encoding that the first bytes show, if any. Without a byte-order mark, the zero bytes of the first character
     * show the width, since that character is ASCII in any scenario.
     */
    private static Optional<Charset> markedCharset(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("0000feff|000000..")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        }
        if (start.matches("fffe0000|..000000")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (start.matches("(feff|00..).*")) {
            return Optional.of(UTF_16BE);
        }
        if (start.matches("(fffe|..00).*")) {
            return Optional.of(UTF_16LE);
        }
        return start.startsWith("efbbbf") ? Optional.of(UTF_8) : Optional.empty();
    }
}
