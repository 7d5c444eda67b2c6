package io.tandemsim.ets.internal.text;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Suggests what a misspelt name was meant to be. */
public final class NameSuggestions {
    private static final int MOST_LISTED = 12;

    private NameSuggestions() {}

    /**
     * Sentences to append to an error. They suggest the nearest of the {@code known} names, and list all the names if
     * there are few.
     */
    public static String hint(String written, Collection<String> known) {
        if (known.isEmpty()) {
            return " There are none to choose from.";
        }
        String sought = written.toLowerCase(Locale.ROOT);
        DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance();
        String nearest = Collections.min(
                known, Comparator.comparing(name -> distance.apply(sought, name.toLowerCase(Locale.ROOT))));
        String hint = " Did you mean '" + nearest + "'?";
        boolean worthListing = known.size() > 1 && known.size() <= MOST_LISTED;
        return worthListing ? hint + " Valid here: " + String.join(", ", known) + "." : hint;
    }
}
