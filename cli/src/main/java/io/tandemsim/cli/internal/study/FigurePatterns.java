package io.tandemsim.cli.internal.study;

import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.NameSuggestions;
import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Figures that a user has chosen by name. A name also stands for all that are under it, and {@code *} stands for any text. */
public final class FigurePatterns {
    private final String option;
    private final Map<String, Pattern> patterns = new LinkedHashMap<>();

    /** {@code option} is the one that gave the names. */
    public FigurePatterns(String option, List<String> names) {
        this.option = option;
        for (String name : names) {
            String[] parts =
                    Normalizer.normalize(name.strip(), Normalizer.Form.NFC).split("\\*", -1);
            patterns.put(
                    name,
                    Pattern.compile(
                            Stream.of(parts).map(Pattern::quote).collect(Collectors.joining(".*")) + "(\\..*)?"));
        }
    }

    public boolean isEmpty() {
        return patterns.isEmpty();
    }

    public boolean matches(String fullName) {
        return patterns.values().stream()
                .anyMatch(pattern -> pattern.matcher(fullName).matches());
    }

    /** Refuses a name that matches none of these figures, since a slip would otherwise go unnoticed. */
    public void requireAllUsed(Collection<String> figures) {
        patterns.forEach((name, pattern) -> {
            if (figures.stream().noneMatch(figure -> pattern.matcher(figure).matches())) {
                List<String> blocks = figures.stream()
                        .map(figure -> figure.replaceFirst("^([^.]*\\.[^.]*)\\..*", "$1"))
                        .distinct()
                        .toList();
                throw new ScenarioException(
                        new Place(option, 0),
                        "no figure is named '" + name + "'."
                                + NameSuggestions.hint(name, name.split("\\.", -1).length > 2 ? figures : blocks)
                                + " Write FEDERATE.BLOCK, or FEDERATE.BLOCK.FIGURE");
            }
        });
    }
}
