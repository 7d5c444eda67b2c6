package io.tandemsim.ets.internal.merge;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.internal.omt.Dif;
import io.tandemsim.ets.internal.omt.Part;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Brings a model that was read leniently to a form that the 2010 schema allows, and says what that cost. */
final class StrictForm {
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}._-]*");
    private static final Set<String> IDENTIFIERS =
            Set.of("name", "label", "dataType", "representation", "discriminant");
    private static final Set<String> ATTRIBUTES = Set.of("notes", "isEnabled", "resignAction");
    private static final Map<String, String> ROOTS =
            Map.of("objects", Dif.OBJECT_ROOT, "interactions", Dif.INTERACTION_ROOT);

    private final List<Finding> findings;
    private final Set<String> leftOut = new TreeSet<>();

    private StrictForm(List<Finding> findings) {
        this.findings = findings;
    }

    /** The model's tables. Its identification is not among them, since a merged model has its own. */
    static Part of(Part model, List<Finding> findings) {
        StrictForm form = new StrictForm(findings);
        Part strict = form.strict(model.with(model.children().stream()
                .filter(table -> !table.tag().equals("modelIdentification"))
                .toList()));
        if (!form.leftOut.isEmpty()) {
            findings.add(model.warning("a 1516-2010 FOM has no place for these, so they are left out: "
                    + String.join(", ", form.leftOut)));
        }
        return strict;
    }

    private Part strict(Part part) {
        List<Part> children = new ArrayList<>();
        for (Part child : part.children()) {
            if (isBlank(child)) {
                continue;
            }
            if (Dif.content(part.tag()).contains(child.tag())) {
                children.add(strict(ROOTS.containsKey(part.tag()) ? rooted(child, part.tag()) : child));
            } else {
                leftOut.add(child.tag());
            }
        }
        checkText(part);
        Map<String, String> attributes = new TreeMap<>(part.attributes());
        attributes.keySet().retainAll(ATTRIBUTES);
        attributes.computeIfPresent("isEnabled", (name, value) -> Boolean.toString(value.matches("(?i)true|1")));
        return part.with(children).withAttributes(attributes);
    }

    /** Whether it says nothing. A time or a tag of datatype NA is one that the model leaves to others. */
    private static boolean isBlank(Part part) {
        if (part.tag().matches("timeStamp|lookahead|.*Tag")
                && part.value("dataType").equals("NA")) {
            return true;
        }
        return part.tree()
                .allMatch(each -> each.text().isEmpty()
                        && Collections.disjoint(each.attributes().keySet(), ATTRIBUTES));
    }

    /** HLA 1.3 has other names for the roots, and some modules leave theirs out. */
    private static Part rooted(Part type, String table) {
        String root = requireNonNull(ROOTS.get(table));
        if (!type.name().equalsIgnoreCase(root) && !("HLA" + type.name()).equalsIgnoreCase(root)) {
            return Part.named(type.tag(), root, type).at(type.place());
        }
        return type.with(type.children().stream()
                .filter(child -> !child.name().matches("privilegeToDelete|RTIprivate"))
                .map(child -> child.tag().equals("name") ? child.withText(root) : child)
                .toList());
    }

    private void checkText(Part part) {
        List<String> words = Dif.words(part.tag());
        if (!words.isEmpty() && !words.contains(part.text())) {
            findings.add(part.error(part.tag() + " is " + ErrorText.quote(part.text()) + ", but must be one of "
                    + String.join(", ", words)));
        }
        if (IDENTIFIERS.contains(part.tag()) && !IDENTIFIER.matcher(part.text()).matches()) {
            findings.add(part.error(ErrorText.quote(part.text()) + " is not a name that IEEE 1516 allows"));
        }
    }
}
