package io.tandemsim.cli.internal.text;

import java.util.Set;

/** Fits text that a user or a package wrote to the cells of a terminal. */
public final class TerminalText {
    private static final Set<Character.UnicodeScript> WIDE = Set.of(
            Character.UnicodeScript.HAN,
            Character.UnicodeScript.HIRAGANA,
            Character.UnicodeScript.KATAKANA,
            Character.UnicodeScript.HANGUL);

    private TerminalText() {}

    /** Replaces each run of line ends and other control characters with a space. */
    public static String oneLine(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}+", " ") : text;
    }

    /** Leaves out the middle of a text that has more than {@code most} characters. */
    public static String shortened(String text, int most) {
        int kept = (most - 3) / 2;
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, kept)) + "..."
                        + text.substring(text.offsetByCodePoints(text.length(), -kept));
    }

    /** How many cells a text fills. A Chinese, Japanese or Korean character or an emoji fills two, and an accent none. */
    public static int width(String text) {
        return text.codePoints().map(TerminalText::width).sum();
    }

    private static int width(int character) {
        if (character < 0x300) {
            return 1;
        }
        if (Character.getType(character) == Character.NON_SPACING_MARK) {
            return 0;
        }
        boolean halfWidth = character >= 0xFF61 && character <= 0xFFDC;
        boolean wideSymbol = (character >= 0x3000 && character <= 0x30FF)
                || (character >= 0xFF01 && character <= 0xFF60)
                || (character >= 0x1F300 && character <= 0x1FAFF);
        return wideSymbol || (!halfWidth && WIDE.contains(Character.UnicodeScript.of(character))) ? 2 : 1;
    }
}
