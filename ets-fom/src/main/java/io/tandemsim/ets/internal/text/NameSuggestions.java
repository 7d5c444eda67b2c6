package io.tandemsim.ets.internal.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggests what a misspelt name was meant to be. */
public final class NameSuggestions {
    private static final int MOST_LISTED = 12;
    private static final int MOST_LISTED_WITHOUT_A_GUESS = 24;
    private static final int SHORTEST_ABBREVIATION = 3;
    private static final int MOST_SLIPS = 4;

    private NameSuggestions() {}

    /** Sentences to append to an error. They suggest one of the {@code known} names if it is near, and list them all if there are few. */
    public static String hint(String written, Collection<String> known) {
        if (known.isEmpty()) {
            return " There are none to choose from.";
        }
        Optional<String> guess = nearest(written, known);
        boolean worthListing = guess.isPresent()
                ? known.size() > 1 && known.size() <= MOST_LISTED
                : known.size() <= MOST_LISTED_WITHOUT_A_GUESS;
        return guess.map(name -> " Did you mean '" + name + "'?").orElse("")
                + (worthListing ? " Valid here: " + String.join(", ", known) + "." : "");
    }

    /** The name that was most likely misspelt, or else shortened or lengthened, as in {@code exp} and {@code service_time}, or given another extension. */
    public static Optional<String> nearest(String written, Collection<String> known) {
        String sought = folded(written);
        return misspelt(written, known)
                .or(() -> known.stream()
                        .filter(name -> isPartOf(sought, folded(name))
                                || isPartOf(folded(name), sought)
                                || stem(sought).equals(stem(folded(name))))
                        .min(Comparator.comparingInt(name -> Math.abs(name.length() - sought.length()))));
    }

    /** The name from which the written one differs by the fewest slips of the hand, if that is at most one in three letters. */
    public static Optional<String> misspelt(String written, Collection<String> known) {
        String sought = folded(written);
        return known.stream()
                .filter(name -> slips(sought, folded(name)) >= 0)
                .min(Comparator.comparingInt(name -> slips(sought, folded(name))));
    }

    /** The number of letters that were added, dropped, changed or swapped, or -1 if there are too many. */
    private static int slips(String one, String other) {
        int shorter = Math.min(one.length(), other.length());
        int longer = Math.max(one.length(), other.length());
        int most = Math.min(Math.min(MOST_SLIPS, shorter - 1), Math.max(1, longer / 3));
        return longer - shorter > most ? -1 : new DamerauLevenshteinDistance(most).apply(one, other);
    }

    /** Whether the part is the start of the whole, or its last word. */
    private static boolean isPartOf(String part, String whole) {
        return part.length() >= SHORTEST_ABBREVIATION
                && (whole.startsWith(part) || Stream.of(" ", "_", "-").anyMatch(gap -> whole.endsWith(gap + part)));
    }

    /** A file's name without its extensions. */
    private static String stem(String name) {
        return name.indexOf('.') > 0 ? name.substring(0, name.indexOf('.')) : name;
    }

    /** The name without differences of case or width, as between an Asian keyboard's letters and ordinary ones. */
    private static String folded(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }
}
