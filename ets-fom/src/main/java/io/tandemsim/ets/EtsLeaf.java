package io.tandemsim.ets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A leaf interaction class of ETS, and the link that its name spells out. The names are as a scenario has them. */
record EtsLeaf(Part part, String entity, String source, String destination) {
    private static final String SEPARATOR = "Entity";

    /** The leaves of a model whose names follow ETS. */
    static List<EtsLeaf> in(Part model) {
        List<EtsLeaf> leaves = new ArrayList<>();
        for (Part root : EtsRules.roots(model)) {
            for (Part group : root.all("interactionClass")) {
                group.all("interactionClass").forEach(leaf -> of(group, leaf).ifPresent(leaves::add));
            }
        }
        return leaves;
    }

    static Optional<EtsLeaf> of(Part group, Part leaf) {
        if (!group.name().startsWith(Ets.TO)) {
            return Optional.empty();
        }
        String destination = group.name().substring(Ets.TO.length());
        Matcher name = Pattern.compile("transfer(.+" + SEPARATOR + ".+)to" + Pattern.quote(destination))
                .matcher(leaf.name());
        if (destination.isEmpty() || !name.matches()) {
            return Optional.empty();
        }
        String middle = name.group(1);
        int split = split(middle, leaf.value("parameter", "dataType"));
        return Optional.of(new EtsLeaf(
                leaf,
                Ets.plainName(middle.substring(0, split)),
                Ets.plainName(middle.substring(split + SEPARATOR.length())),
                Ets.plainName(destination)));
    }

    /** A type or a source may have "Entity" in its own name. Then the record's name tells where the type's ends. */
    private static int split(String middle, String record) {
        int first = middle.indexOf(SEPARATOR, 1);
        for (int at = first;
                at > 0 && at + SEPARATOR.length() < middle.length();
                at = middle.indexOf(SEPARATOR, at + 1)) {
            if (record.equals(EtsDataTypes.recordName(Ets.plainName(middle.substring(0, at))))) {
                return at;
            }
        }
        return first;
    }
}
