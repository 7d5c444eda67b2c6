package io.tandemsim.ets.internal.merge;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.internal.omt.DataTypes;
import io.tandemsim.ets.internal.omt.Dif;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.Part;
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
 * Composes models. Classes, attributes and parameters add up, and so do the ways of sharing them; everything else must
 * agree. Whatever has a name is sorted by it, so the order of the models makes no difference.
 */
public final class ModelMerge {
    /** What only people read, so that two wordings are no conflict. */
    private static final Set<String> PROSE =
            Set.of("semantics", "interpretation", "updateCondition", "normalization", "accuracy", "resolution");

    /** Elements whose first four words mean none, one, the other, and both. */
    private static final Set<String> ADDED_UP = Set.of("sharing", "ownership", "capability");

    private static final Comparator<Part> BY_CONTENT = Comparator.comparing(
            part -> part.tree().map(each -> each.text() + each.attributes()).collect(Collectors.joining("\n")));

    private final List<Finding> findings;
    private final DataTypes types;

    private ModelMerge(List<Part> models, List<Finding> findings) {
        this.findings = findings;
        this.types = new DataTypes(models);
    }

    /** The tables of all the models as one. Each conflict is added to {@code findings}. */
    public static Part of(List<OmtDocument> models, List<Finding> findings) {
        List<Part> tables = Notes.distinguished(models.stream()
                .map(model -> StrictForm.of(model.root(), findings))
                .toList());
        ModelMerge merge = new ModelMerge(tables, findings);
        Part merged = merge.merge(tables, "");
        merge.checkKinds(merged);
        merged.all("objects", "objectClass").forEach(root -> merge.checkInheritance(root, Map.of()));
        merged.all("interactions", "interactionClass").forEach(root -> merge.checkInheritance(root, Map.of()));
        return merged;
    }

    private Part merge(List<Part> versions, String owner) {
        Part first = Collections.min(versions, BY_CONTENT);
        if (PROSE.contains(first.tag())) {
            return first;
        }
        if (ADDED_UP.contains(first.tag())) {
            return addUp(versions, first);
        }
        if (isWhole(first, owner)) {
            versions.stream().filter(other -> !agree(first, other)).forEach(other -> conflict(first, other, owner));
            return first;
        }
        Map<List<String>, List<Part>> groups = new TreeMap<>(
                Comparator.<List<String>, String>comparing(key -> key.get(0)).thenComparing(key -> key.get(1)));
        versions.stream()
                .flatMap(version -> version.children().stream())
                .forEach(child -> groups.computeIfAbsent(List.of(child.tag(), child.name()), key -> new ArrayList<>())
                        .add(child));
        String name =
                first.name().isEmpty() && first.tag().matches("timeStamp|lookahead|.*Tag") ? first.tag() : first.name();
        String path = owner.isEmpty() || name.isEmpty() ? owner + name : owner + "." + name;
        return first.with(
                groups.values().stream().map(group -> merge(group, path)).toList());
    }

    /** A value, a datatype or a class's list of dimensions cannot be put together from pieces. */
    private static boolean isWhole(Part part, String owner) {
        return (part.children().isEmpty() && !part.tag().equals("objectModel"))
                || part.tag().endsWith("Data")
                || (part.tag().equals("dimensions") && !owner.isEmpty());
    }

    private static Part addUp(List<Part> versions, Part first) {
        List<String> words = Dif.words(first.tag());
        int sum = versions.stream()
                .mapToInt(version -> Math.max(words.indexOf(version.text()), 0) % 4)
                .reduce(0, (a, b) -> a | b);
        return sum == 0 ? first : first.withText(words.get(sum));
    }

    private boolean agree(Part one, Part other) {
        List<Part> ours = substance(one);
        List<Part> theirs = substance(other);
        boolean sameText = one.tag().equals("dataType")
                ? types.agree(one.text(), other.text())
                : setting(one).equals(setting(other));
        return sameText
                && one.tag().equals(other.tag())
                && ours.size() == theirs.size()
                && IntStream.range(0, ours.size()).allMatch(i -> agree(ours.get(i), theirs.get(i)));
    }

    /** The children that decide how data is encoded or routed, in the order of the schema. */
    private static List<Part> substance(Part part) {
        return Dif.content(part.tag()).stream()
                .filter(tag -> !PROSE.contains(tag)
                        && !(tag.equals("encoding") && part.tag().equals("basicData")))
                .flatMap(tag -> part.all(tag).stream())
                .toList();
    }

    private static String setting(Part part) {
        return part.text()
                + part.attributes().getOrDefault("isEnabled", "")
                + part.attributes().getOrDefault("resignAction", "");
    }

    private void conflict(Part one, Part other, String owner) {
        String what = one.tag().endsWith("Data")
                ? "datatype " + one.name()
                : "the " + one.tag() + (owner.isEmpty() ? " switch" : " of " + owner);
        findings.add(
                other.error(what + " is " + describe(other) + " here, but " + describe(one) + " at " + one.place()));
    }

    private static String describe(Part part) {
        if (part.tag().endsWith("Data")) {
            String extra = Stream.of("units", "encoding")
                    .map(part::value)
                    .filter(value -> value.matches("(?!NA$|HLAfixedRecord$)\\S+"))
                    .collect(Collectors.joining(", "));
            return DataTypes.definition(part) + (extra.isEmpty() ? "" : " (" + extra + ")");
        }
        return part.tree()
                .map(ModelMerge::setting)
                .collect(Collectors.joining(" "))
                .strip();
    }

    private void checkKinds(Part merged) {
        Map<String, Part> seen = new HashMap<>();
        for (Part type : DataTypes.definedBy(merged)) {
            Part other = seen.putIfAbsent(type.name(), type);
            if (other != null) {
                findings.add(type.error("datatype " + type.name() + " is of kind " + DataTypes.kind(type)
                        + " here, but " + DataTypes.kind(other) + " at " + other.place()));
            }
        }
    }

    private void checkInheritance(Part type, Map<String, Part> inherited) {
        Map<String, Part> members = new HashMap<>(inherited);
        for (Part member : type.all(type.tag().equals("objectClass") ? "attribute" : "parameter")) {
            Part above = members.put(member.name(), member);
            if (above != null) {
                findings.add(member.error(type.name() + " has the " + member.tag() + " " + member.name()
                        + ", which it also inherits from " + above.place()));
            }
        }
        type.all(type.tag()).forEach(subclass -> checkInheritance(subclass, members));
    }
}
