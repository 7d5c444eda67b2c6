package io.tandemsim.ets.internal.encoding;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The fixed names of the Entity Transfer Specification (ETS), and the escaping that fits a scenario's names into ETS names. */
public final class EtsNames {
    /** The interaction class that every transfer descends from. */
    public static final String ROOT = "transferEntity";

    /** The prefix of the class that groups all transfers to one federate. The federate's name follows it. */
    public static final String TO = ROOT + "To";

    /** The fields that every record starts with. */
    public static final List<String> HEADER = List.of("EntityName", "Source", "Destination");

    private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-F]{4})_");

    private EtsNames() {}

    /**
     * Escapes a name for use in class names and records, which allow only ASCII and no dots or spaces. Any other
     * character becomes {@code _xHHHH_}, as in XML names. Different names stay different.
     */
    public static String wireName(String name) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            boolean plain = c < 0x80 && (Character.isLetterOrDigit(c) || c == '-' || c == '_');
            if (plain && !looksEscaped(name, i)) {
                escaped.append(c);
            } else {
                escaped.append(escape(c));
            }
        }
        return escaped.toString();
    }

    /**
     * Escapes a name for use as a datatype or field name. Beyond {@link #wireName}, the first character is escaped if
     * it is a digit or a hyphen, or if HLA or ETS reserves the name.
     */
    public static String identifier(String name) {
        String wire = wireName(name);
        boolean taken = wire.matches("(?i)[-0-9].*|hla.*|na") || HEADER.contains(wire);
        return taken ? escape(wire.charAt(0)) + wire.substring(1) : wire;
    }

    /** Reverses {@link #wireName} or {@link #identifier}. */
    public static String unescape(String escaped) {
        return ESCAPE.matcher(escaped)
                .replaceAll(
                        match -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))));
    }

    private static String escape(char c) {
        return "_x" + HexFormat.of().withUpperCase().toHexDigits(c) + "_";
    }

    private static boolean looksEscaped(String name, int at) {
        return name.startsWith("_x", at) && name.substring(at + 2).matches("[0-9A-F]{4}.*");
    }
}
