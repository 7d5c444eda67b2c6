package io.tandemsim.ets.internal.fom;

import io.tandemsim.ets.internal.encoding.EtsNames;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.OmtElement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A leaf interaction class of ETS, and the link that its name spells out. The entity, source and destination are
 * unescaped, as a scenario writes them.
 */
public record EtsLeafClass(OmtElement element, String entity, String source, String destination) {
    private static final String SEPARATOR = "Entity";

    /** The model's {@code transferEntity} classes. A model that does not use ETS has none. */
    public static List<OmtElement> roots(OmtElement model) {
        return model.all("interactions", "interactionClass", "interactionClass").stream()
                .filter(type -> type.name().equals(EtsNames.ROOT))
                .toList();
    }

    /** The leaf classes of all the models, by name and in the order of first appearance. */
    static Map<String, EtsLeafClass> byName(List<OmtDocument> models) {
        Map<String, EtsLeafClass> leaves = new LinkedHashMap<>();
        models.forEach(model -> in(model.root())
                .forEach(leaf -> leaves.putIfAbsent(leaf.element().name(), leaf)));
        return leaves;
    }

    /** The model's leaf classes, leaving out any whose name does not follow ETS. */
    static List<EtsLeafClass> in(OmtElement model) {
        List<EtsLeafClass> leaves = new ArrayList<>();
        for (OmtElement root : roots(model)) {
            for (OmtElement group : root.all("interactionClass")) {
                group.all("interactionClass").forEach(leaf -> of(group, leaf).ifPresent(leaves::add));
            }
        }
        return leaves;
    }

    static Optional<EtsLeafClass> of(OmtElement group, OmtElement leaf) {
        if (!group.name().startsWith(EtsNames.TO)) {
            return Optional.empty();
        }
        String destination = group.name().substring(EtsNames.TO.length());
        Matcher name = Pattern.compile("transfer(.+" + SEPARATOR + ".+)to" + Pattern.quote(destination))
                .matcher(leaf.name());
        if (destination.isEmpty() || !name.matches()) {
            return Optional.empty();
        }
        String middle = name.group(1);
        int split = split(middle, leaf.value("parameter", "dataType"));
        return Optional.of(new EtsLeafClass(
                leaf,
                EtsNames.unescape(middle.substring(0, split)),
                EtsNames.unescape(middle.substring(split + SEPARATOR.length())),
                EtsNames.unescape(destination)));
    }

    /**
     * The position of the "Entity" that separates the entity type from the source. Either name may contain "Entity"
     * too, and then the name of the parameter's record shows where the type's name ends.
     */
    private static int split(String middle, String record) {
        int first = middle.indexOf(SEPARATOR, 1);
        for (int at = first;
                at > 0 && at + SEPARATOR.length() < middle.length();
                at = middle.indexOf(SEPARATOR, at + 1)) {
            if (record.equals(EtsDataTypes.recordName(EtsNames.unescape(middle.substring(0, at))))) {
                return at;
            }
        }
        return first;
    }
}
