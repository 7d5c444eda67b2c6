package io.tandemsim.ets.internal.merge;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.internal.omt.DataTypeIndex;
import io.tandemsim.ets.internal.omt.DifSchema;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.OmtElement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Merges object models into one. The result has the union of their classes, attributes, parameters and sharing, and the
 * models must agree on everything else. Named elements are sorted by name, so the order of the models makes no
 * difference.
 */
public final class ModelMerger {
    /** Elements that only people read. Two models may word these differently without a conflict. */
    private static final Set<String> DESCRIPTIVE_TAGS =
            Set.of("semantics", "interpretation", "updateCondition", "normalization", "accuracy", "resolution");

    /**
     * Elements that merge by union. Their first four allowed values mean neither, the first, the second and both, so a
     * value's index is a bit set.
     */
    private static final Set<String> UNION_TAGS = Set.of("sharing", "ownership", "capability");

    private static final Comparator<OmtElement> BY_CONTENT = Comparator.comparing(element ->
            element.tree().map(each -> each.text() + each.attributes()).collect(Collectors.joining("\n")));

    private final List<Finding> findings;
    private final DataTypeIndex types;

    private ModelMerger(List<OmtElement> models, List<Finding> findings) {
        this.findings = findings;
        this.types = new DataTypeIndex(models);
    }

    /** The tables of all the models as one. Each conflict is added to {@code findings}. */
    public static OmtElement merge(List<OmtDocument> models, List<Finding> findings) {
        List<OmtElement> tables = NoteRelabeller.relabel(models.stream()
                .map(model -> DifNormaliser.normalise(model.root(), findings))
                .toList());
        ModelMerger merger = new ModelMerger(tables, findings);
        OmtElement merged = merger.mergeVersions(tables, "");
        merger.checkKinds(merged);
        merged.all("objects", "objectClass").forEach(root -> merger.checkInheritance(root, Map.of()));
        merged.all("interactions", "interactionClass").forEach(root -> merger.checkInheritance(root, Map.of()));
        return merged;
    }

    private OmtElement mergeVersions(List<OmtElement> versions, String owner) {
        OmtElement first = Collections.min(versions, BY_CONTENT);
        if (DESCRIPTIVE_TAGS.contains(first.tag())) {
            return first;
        }
        if (UNION_TAGS.contains(first.tag())) {
            return union(versions, first);
        }
        if (isIndivisible(first, owner)) {
            versions.stream().filter(other -> !agree(first, other)).forEach(other -> conflict(first, other, owner));
            return first;
        }
        Map<List<String>, List<OmtElement>> groups = new TreeMap<>(
                Comparator.<List<String>, String>comparing(key -> key.get(0)).thenComparing(key -> key.get(1)));
        versions.stream()
                .flatMap(version -> version.children().stream())
                .forEach(child -> groups.computeIfAbsent(List.of(child.tag(), child.name()), key -> new ArrayList<>())
                        .add(child));
        String name = first.name().isEmpty() && DifSchema.isTimeOrTagRow(first) ? first.tag() : first.name();
        String path = owner.isEmpty() || name.isEmpty() ? owner + name : owner + "." + name;
        return first.with(groups.values().stream()
                .map(group -> mergeVersions(group, path))
                .toList());
    }

    /**
     * Whether the models must agree on the whole element. A value, a datatype or a class's list of dimensions cannot be
     * merged piece by piece.
     */
    private static boolean isIndivisible(OmtElement element, String owner) {
        return (element.children().isEmpty() && !element.tag().equals("objectModel"))
                || element.tag().endsWith("Data")
                || (element.tag().equals("dimensions") && !owner.isEmpty());
    }

    private static OmtElement union(List<OmtElement> versions, OmtElement first) {
        List<String> allowed = DifSchema.allowedValues(first.tag());
        int sum = versions.stream()
                .mapToInt(version -> Math.max(allowed.indexOf(version.text()), 0) % 4)
                .reduce(0, (a, b) -> a | b);
        return sum == 0 ? first : first.withText(allowed.get(sum));
    }

    private boolean agree(OmtElement one, OmtElement other) {
        List<OmtElement> ours = significantChildren(one);
        List<OmtElement> theirs = significantChildren(other);
        boolean sameText = one.tag().equals("dataType")
                ? types.agree(one.text(), other.text())
                : setting(one).equals(setting(other));
        return sameText
                && one.tag().equals(other.tag())
                && ours.size() == theirs.size()
                && IntStream.range(0, ours.size()).allMatch(i -> agree(ours.get(i), theirs.get(i)));
    }

    /** The children that decide how data is encoded or routed, in the order of the schema. */
    private static List<OmtElement> significantChildren(OmtElement element) {
        return DifSchema.childTags(element.tag()).stream()
                .filter(tag -> !DESCRIPTIVE_TAGS.contains(tag)
                        && !(tag.equals("encoding") && element.tag().equals("basicData")))
                .flatMap(tag -> element.all(tag).stream())
                .toList();
    }

    private static String setting(OmtElement element) {
        return element.text()
                + element.attributes().getOrDefault("isEnabled", "")
                + element.attributes().getOrDefault("resignAction", "");
    }

    private void conflict(OmtElement one, OmtElement other, String owner) {
        String what = one.tag().endsWith("Data")
                ? "datatype " + one.name()
                : "the " + one.tag() + (owner.isEmpty() ? " switch" : " of " + owner);
        findings.add(
                other.error(what + " is " + describe(other) + " here, but " + describe(one) + " at " + one.place()));
    }

    private static String describe(OmtElement element) {
        if (element.tag().endsWith("Data")) {
            String extra = Stream.of("units", "encoding")
                    .map(element::value)
                    .filter(value -> value.matches("(?!NA$|HLAfixedRecord$)\\S+"))
                    .collect(Collectors.joining(", "));
            return DataTypeIndex.definition(element) + (extra.isEmpty() ? "" : " (" + extra + ")");
        }
        return element.tree()
                .map(ModelMerger::setting)
                .collect(Collectors.joining(" "))
                .strip();
    }

    private void checkKinds(OmtElement merged) {
        Map<String, OmtElement> seen = new HashMap<>();
        for (OmtElement type : DataTypeIndex.definedBy(merged)) {
            OmtElement other = seen.putIfAbsent(type.name(), type);
            if (other != null) {
                findings.add(type.error("datatype " + type.name() + " is of kind " + DataTypeIndex.kind(type)
                        + " here, but " + DataTypeIndex.kind(other) + " at " + other.place()));
            }
        }
    }

    private void checkInheritance(OmtElement type, Map<String, OmtElement> inherited) {
        Map<String, OmtElement> members = new HashMap<>(inherited);
        for (OmtElement member : type.all(type.tag().equals("objectClass") ? "attribute" : "parameter")) {
            OmtElement above = members.put(member.name(), member);
            if (above != null) {
                findings.add(member.error(type.name() + " has the " + member.tag() + " " + member.name()
                        + ", which it also inherits from " + above.place()));
            }
        }
        type.all(type.tag()).forEach(subclass -> checkInheritance(subclass, members));
    }
}
