package io.tandemsim.ets.internal.merge;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.internal.omt.DifSchema;
import io.tandemsim.ets.internal.omt.OmtElement;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Normalises a model that was read leniently to a form that the 1516-2010 schema allows, and warns of the elements that
 * it had to leave out.
 */
final class DifNormaliser {
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}._-]*");
    private static final Set<String> IDENTIFIERS =
            Set.of("name", "label", "dataType", "representation", "discriminant");
    private static final Set<String> ATTRIBUTES = Set.of("notes", "isEnabled", "resignAction");
    private static final Map<String, String> ROOTS =
            Map.of("objects", DifSchema.OBJECT_ROOT, "interactions", DifSchema.INTERACTION_ROOT);

    private final List<Finding> findings;
    private final Set<String> leftOut = new TreeSet<>();

    private DifNormaliser(List<Finding> findings) {
        this.findings = findings;
    }

    /** The model's tables, normalised. The identification table is left out, since a merged model gets its own. */
    static OmtElement normalise(OmtElement model, List<Finding> findings) {
        DifNormaliser normaliser = new DifNormaliser(findings);
        OmtElement normalised = normaliser.normalise(model.with(model.children().stream()
                .filter(table -> !table.tag().equals("modelIdentification"))
                .toList()));
        if (!normaliser.leftOut.isEmpty()) {
            findings.add(model.warning("a 1516-2010 FOM has no place for these, so they are left out: "
                    + String.join(", ", normaliser.leftOut)));
        }
        return normalised;
    }

    private OmtElement normalise(OmtElement element) {
        List<OmtElement> children = new ArrayList<>();
        for (OmtElement child : element.children()) {
            if (isBlank(child)) {
                continue;
            }
            if (DifSchema.childTags(element.tag()).contains(child.tag())) {
                children.add(
                        normalise(ROOTS.containsKey(element.tag()) ? underStandardRoot(child, element.tag()) : child));
            } else {
                leftOut.add(child.tag());
            }
        }
        checkText(element);
        Map<String, String> attributes = new TreeMap<>(element.attributes());
        attributes.keySet().retainAll(ATTRIBUTES);
        attributes.computeIfPresent("isEnabled", (name, value) -> Boolean.toString(value.matches("(?i)true|1")));
        return element.with(children).withAttributes(attributes);
    }

    /**
     * Whether the element carries no information. That includes a time or tag row of datatype NA, which leaves the
     * choice to other models.
     */
    private static boolean isBlank(OmtElement element) {
        if (DifSchema.isTimeOrTagRow(element) && element.value("dataType").equals("NA")) {
            return true;
        }
        return element.tree()
                .allMatch(each -> each.text().isEmpty()
                        && Collections.disjoint(each.attributes().keySet(), ATTRIBUTES));
    }

    /**
     * Renames a top-level class to the standard root class, or else puts it under that root. HLA 1.3 has other names
     * for the roots, and some modules omit the root.
     */
    private static OmtElement underStandardRoot(OmtElement type, String table) {
        String root = requireNonNull(ROOTS.get(table));
        if (!type.name().equalsIgnoreCase(root) && !("HLA" + type.name()).equalsIgnoreCase(root)) {
            return OmtElement.named(type.tag(), root, type).at(type.place());
        }
        return type.with(type.children().stream()
                .filter(child -> !child.name().matches("privilegeToDelete|RTIprivate"))
                .map(child -> child.tag().equals("name") ? child.withText(root) : child)
                .toList());
    }

    private void checkText(OmtElement element) {
        List<String> allowed = DifSchema.allowedValues(element.tag());
        if (!allowed.isEmpty() && !allowed.contains(element.text())) {
            findings.add(element.error(element.tag() + " is " + ErrorText.quote(element.text())
                    + ", but must be one of " + String.join(", ", allowed)));
        }
        if (IDENTIFIERS.contains(element.tag())
                && !IDENTIFIER.matcher(element.text()).matches()) {
            findings.add(element.error(ErrorText.quote(element.text()) + " is not a name that IEEE 1516 allows"));
        }
    }
}
