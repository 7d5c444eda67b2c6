package io.tandemsim.ets.internal.merge;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.internal.omt.DataTypeIndex;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.OmtElement;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Checks simulation object models (SOMs) against the FOM and each other: whatever a SOM refers to must exist, and a
 * published class should have a subscriber.
 */
public final class SomConsistencyCheck {
    private final List<OmtDocument> soms;
    private final List<OmtDocument> modules;
    private final List<Finding> findings = new ArrayList<>();

    private SomConsistencyCheck(List<OmtDocument> models) {
        this.soms = models.stream().filter(OmtDocument::isSom).toList();
        this.modules = models.stream().filter(model -> !model.isSom()).toList();
    }

    public static List<Finding> check(List<OmtDocument> models) {
        SomConsistencyCheck check = new SomConsistencyCheck(models);
        if (!check.modules.isEmpty()) {
            check.checkAgainstFom("objects", "objectClass", "attribute");
            check.checkAgainstFom("interactions", "interactionClass", "parameter");
        }
        if (check.soms.size() > 1) {
            check.checkPublishersAndSubscribers("objects", "objectClass");
            check.checkPublishersAndSubscribers("interactions", "interactionClass");
        }
        return check.findings;
    }

    /** A warning for each datatype that none of the models defines. */
    public static List<Finding> undefinedDataTypes(List<OmtDocument> models) {
        DataTypeIndex types = DataTypeIndex.of(models);
        Map<String, OmtElement> uses = new TreeMap<>();
        models.stream()
                .flatMap(model -> model.root().tree())
                .filter(element -> element.tag().matches("dataType|representation")
                        && !element.text().isEmpty())
                .filter(element -> !types.knows(element.text()))
                .forEach(element -> uses.putIfAbsent(element.text(), element));
        return uses.values().stream()
                .map(use -> use.warning("datatype " + ErrorText.quote(use.text())
                        + " is in none of these files. It may be in another module"))
                .toList();
    }

    private void checkAgainstFom(String table, String classTag, String memberTag) {
        Map<String, OmtElement> fom = new HashMap<>();
        modules.forEach(module -> classes(module, table, classTag)
                .forEach((name, type) -> fom.merge(name, type, (one, other) -> one.plus(other.children()))));
        for (OmtDocument som : soms) {
            classes(som, table, classTag).forEach((name, type) -> {
                OmtElement inFom = fom.get(name);
                if (inFom == null) {
                    findings.add(type.error("class " + name + " is not in the FOM"));
                } else {
                    checkClass(name, type, inFom, memberTag);
                }
            });
        }
    }

    private void checkClass(String name, OmtElement type, OmtElement inFom, String memberTag) {
        Set<String> members =
                inFom.all(memberTag).stream().map(OmtElement::name).collect(Collectors.toSet());
        type.all(memberTag).stream()
                .filter(member -> !members.contains(member.name()))
                .forEach(member -> findings.add(
                        member.error(memberTag + " " + member.name() + " of " + name + " is not in the FOM")));
        for (String way : List.of("Publish", "Subscribe")) {
            if (type.hasSharing(way)
                    && !inFom.hasSharing(way)
                    && !inFom.value("sharing").isEmpty()) {
                findings.add(type.warning(name + " has the sharing " + type.value("sharing") + " here, but "
                        + inFom.value("sharing") + " in the FOM"));
            }
        }
    }

    /**
     * Warns of a class that has only publishers or only subscribers. A subscriber to a class also receives its
     * subclasses.
     */
    private void checkPublishersAndSubscribers(String table, String classTag) {
        Map<String, OmtElement> published = new TreeMap<>();
        Map<String, OmtElement> subscribed = new TreeMap<>();
        soms.forEach(som -> classes(som, table, classTag).forEach((name, type) -> {
            if (type.hasSharing("Publish")) {
                published.putIfAbsent(name, type);
            }
            if (type.hasSharing("Subscribe")) {
                subscribed.putIfAbsent(name, type);
            }
        }));
        Set<String> supplied = published.keySet().stream()
                .flatMap(SomConsistencyCheck::withSuperclasses)
                .collect(Collectors.toSet());
        published.forEach((name, type) -> {
            if (withSuperclasses(name).noneMatch(subscribed::containsKey)) {
                findings.add(type.warning(name + " is published, but none of these SOMs subscribes to it"));
            }
        });
        subscribed.forEach((name, type) -> {
            if (!supplied.contains(name)) {
                findings.add(type.warning(name + " is subscribed to, but none of these SOMs publishes it"));
            }
        });
    }

    /**
     * The classes below the root, by full name without the root's name, since the standards name the root differently.
     */
    private static Map<String, OmtElement> classes(OmtDocument model, String table, String classTag) {
        Map<String, OmtElement> classes = new LinkedHashMap<>();
        model.root().classes(table, classTag).forEach((name, type) -> {
            if (name.contains(".")) {
                classes.put(name.substring(name.indexOf('.') + 1), type);
            }
        });
        return classes;
    }

    private static Stream<String> withSuperclasses(String name) {
        return Stream.iterate(
                name, each -> !each.isEmpty(), each -> each.substring(0, Math.max(each.lastIndexOf('.'), 0)));
    }
}
