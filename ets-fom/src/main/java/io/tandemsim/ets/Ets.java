package io.tandemsim.ets;

import java.util.HexFormat;
import java.util.List;

/** The names that the Entity Transfer Specification 1.1.1 gives to a federation's interactions. */
public final class Ets {
    /** The one parameter of a leaf interaction class. */
    public static final String PARAMETER = "Entity";

    private static final String ROOT = "transferEntity";

    private Ets() {}

    /** The classes that carry a link's entities, from the root of the hierarchy to its leaf. */
    public static List<String> classPath(Link link) {
        String to = wireName(link.to().name());
        String leaf = "transfer" + wireName(link.entity().name()) + "Entity"
                + wireName(link.from().name()) + "to" + to;
        return List.of(ROOT, ROOT + "To" + to, leaf);
    }

    /**
     * A name as it stands in class names and records, which allow only ASCII and no dots or spaces. Any other character
     * becomes {@code _xHHHH_}, as in XML names. Different names stay different.
     */
    static String wireName(String name) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            boolean plain = c < 0x80 && (Character.isLetterOrDigit(c) || c == '-' || c == '_');
            if (plain && !looksEscaped(name, i)) {
                escaped.append(c);
            } else {
                escaped.append("_x")
                        .append(HexFormat.of().withUpperCase().toHexDigits(c))
                        .append('_');
            }
        }
        return escaped.toString();
    }

    private static boolean looksEscaped(String name, int at) {
        return name.startsWith("_x", at) && name.substring(at + 2).matches("[0-9A-F]{4}.*");
    }
}
