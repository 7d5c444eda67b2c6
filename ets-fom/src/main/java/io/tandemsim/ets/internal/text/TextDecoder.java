package io.tandemsim.ets.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Decodes text as editors save it: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or Windows-1252. */
public final class TextDecoder {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final char UNDECODABLE = '\uFFFD';

    /**
     * Common names, in lower case and without punctuation, for which Java has no charset or too narrow a one. Windows
     * writes its own wider forms of these encodings.
     */
    private static final Map<String, String> ALIASES = Map.of(
            "shiftjis", "windows-31j",
            "sjis", "windows-31j",
            "cp932", "windows-31j",
            "gb2312", "GB18030",
            "gbk", "GB18030",
            "euckr", "x-windows-949",
            "cp949", "x-windows-949",
            "latin1", "windows-1252",
            "iso88591", "windows-1252",
            "utf8sig", "UTF-8");

    /**
     * A file's text, and the encoding that it was read in.
     *
     * @param guessed whether the file is not Unicode and nothing named its encoding
     */
    public record Decoded(String text, Charset charset, boolean guessed) {}

    private TextDecoder() {}

    /** The encoding with this name. Letter case does not matter, and a space may stand for a hyphen. */
    public static Optional<Charset> charset(String name) {
        String bare = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        return Stream.of(ALIASES.getOrDefault(bare, ""), name.replace(' ', '-'), bare)
                .filter(each -> each.matches("\\p{Alnum}[-\\w.:+]*") && Charset.isSupported(each))
                .findFirst()
                .map(Charset::forName);
    }

    public static String decode(byte[] bytes, SourceFile source) {
        return decode(bytes, source, Optional.empty(), "save it as UTF-8").text();
    }

    /**
     * Decodes a file whose encoding the user may have {@code named}. A byte-order mark overrules the name. {@code remedy}
     * tells the user what to do if the encoding is not the one that was tried.
     */
    public static Decoded decode(byte[] bytes, SourceFile source, Optional<Charset> named, String remedy) {
        Optional<Charset> marked = markedCharset(bytes);
        Charset charset = marked.or(() -> named).orElse(UTF_8);
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            validate(input, charset);
            String text = new String(bytes, charset);
            if (marked.isEmpty() && !charset.equals(UTF_8) && utf8Lead(bytes) > 0) {
                source.warnings()
                        .accept(source.at(0) + ": this looks like UTF-8, but is read as " + charset
                                + ". If that is wrong, " + remedy);
            }
            return new Decoded(text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text, charset, false);
        } catch (CharacterCodingException e) {
            Place place = source.at(lineAfter(new String(bytes, 0, input.position(), charset)));
            // Valid UTF-8 beside the bad byte means that the file is damaged. No code page would read it correctly.
            if (marked.isPresent() || named.isPresent() || utf8Lead(bytes) >= 0) {
                String advice = marked.isPresent() ? "save it as UTF-8" : remedy;
                throw new ScenarioException(
                        place,
                        "this is not valid " + charset + " text. " + Character.toUpperCase(advice.charAt(0))
                                + advice.substring(1),
                        e);
            }
            source.warnings()
                    .accept(place + ": this is not UTF-8, so the file is read as Windows-1252. If that is wrong, "
                            + remedy);
            Charset western = Charset.forName("windows-1252");
            return new Decoded(new String(bytes, western), western, true);
        }
    }

    /** Decodes piece by piece and keeps nothing, since a buffer for the largest file would take 64 MiB of the heap. */
    private static void validate(ByteBuffer input, Charset charset) throws CharacterCodingException {
        CharsetDecoder decoder = charset.newDecoder();
        CharBuffer piece = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(input, piece.clear(), true);
        } while (result.isOverflow());
        if (result.isError()) {
            result.throwException();
        }
    }

    /** The line, from 1, of the character that follows this start of a text. */
    static int lineAfter(String start) {
        return (int) (start + ".").lines().count();
    }

    /** How many more valid UTF-8 characters than invalid ones there are, beyond ASCII. */
    private static int utf8Lead(byte[] bytes) {
        return new String(bytes, UTF_8)
                .chars()
                .filter(c -> c > 0x7f)
                .map(c -> c == UNDECODABLE ? -1 : 1)
                .sum();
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
