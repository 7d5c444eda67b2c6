package io.tandemsim.ets.internal.merge;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.internal.omt.DataTypes;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.Part;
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

/** Checks that what models refer to exists, and that what one federate sends another takes. */
public final class ModelFit {
    private final List<OmtDocument> soms;
    private final List<OmtDocument> modules;
    private final List<Finding> findings = new ArrayList<>();

    private ModelFit(List<OmtDocument> models) {
        this.soms = models.stream().filter(OmtDocument::isSom).toList();
        this.modules = models.stream().filter(model -> !model.isSom()).toList();
    }

    public static List<Finding> of(List<OmtDocument> models) {
        ModelFit fit = new ModelFit(models);
        if (!fit.modules.isEmpty()) {
            fit.checkAgainstFom("objects", "objectClass", "attribute");
            fit.checkAgainstFom("interactions", "interactionClass", "parameter");
        }
        if (fit.soms.size() > 1) {
            fit.checkCounterparts("objects", "objectClass");
            fit.checkCounterparts("interactions", "interactionClass");
        }
        return fit.findings;
    }

    /** A warning for each datatype that none of the models defines. */
    public static List<Finding> undefinedNames(List<OmtDocument> models) {
        DataTypes types = DataTypes.of(models);
        Map<String, Part> uses = new TreeMap<>();
        models.stream()
                .flatMap(model -> model.root().tree())
                .filter(part -> part.tag().matches("dataType|representation")
                        && !part.text().isEmpty())
                .filter(part -> !types.knows(part.text()))
                .forEach(part -> uses.putIfAbsent(part.text(), part));
        return uses.values().stream()
                .map(use -> use.warning("datatype " + ErrorText.quote(use.text())
                        + " is in none of these files. It may be in another module"))
                .toList();
    }

    private void checkAgainstFom(String table, String classTag, String memberTag) {
        Map<String, Part> fom = new HashMap<>();
        modules.forEach(module -> classes(module, table, classTag)
                .forEach((name, type) -> fom.merge(name, type, (one, other) -> one.plus(other.children()))));
        for (OmtDocument som : soms) {
            classes(som, table, classTag).forEach((name, type) -> {
                Part agreed = fom.get(name);
                if (agreed == null) {
                    findings.add(type.error("class " + name + " is not in the FOM"));
                } else {
                    checkClass(name, type, agreed, memberTag);
                }
            });
        }
    }

    private void checkClass(String name, Part type, Part agreed, String memberTag) {
        Set<String> members = agreed.all(memberTag).stream().map(Part::name).collect(Collectors.toSet());
        type.all(memberTag).stream()
                .filter(member -> !members.contains(member.name()))
                .forEach(member -> findings.add(
                        member.error(memberTag + " " + member.name() + " of " + name + " is not in the FOM")));
        for (String way : List.of("Publish", "Subscribe")) {
            if (type.hasSharing(way)
                    && !agreed.hasSharing(way)
                    && !agreed.value("sharing").isEmpty()) {
                findings.add(type.warning(name + " has the sharing " + type.value("sharing") + " here, but "
                        + agreed.value("sharing") + " in the FOM"));
            }
        }
    }

    /** A subscriber to a class also gets its subclasses. */
    private void checkCounterparts(String table, String classTag) {
        Map<String, Part> published = new TreeMap<>();
        Map<String, Part> subscribed = new TreeMap<>();
        soms.forEach(som -> classes(som, table, classTag).forEach((name, type) -> {
            if (type.hasSharing("Publish")) {
                published.putIfAbsent(name, type);
            }
            if (type.hasSharing("Subscribe")) {
                subscribed.putIfAbsent(name, type);
            }
        }));
        Set<String> fed = published.keySet().stream().flatMap(ModelFit::lineage).collect(Collectors.toSet());
        published.forEach((name, type) -> {
            if (lineage(name).noneMatch(subscribed::containsKey)) {
                findings.add(type.warning(name + " is published, but none of these SOMs subscribes to it"));
            }
        });
        subscribed.forEach((name, type) -> {
            if (!fed.contains(name)) {
                findings.add(type.warning(name + " is subscribed to, but none of these SOMs publishes it"));
            }
        });
    }

    /** The classes below the root, by their names from there down, since the standards name the root differently. */
    private static Map<String, Part> classes(OmtDocument model, String table, String classTag) {
        Map<String, Part> classes = new LinkedHashMap<>();
        model.root().classes(table, classTag).forEach((name, type) -> {
            if (name.contains(".")) {
                classes.put(name.substring(name.indexOf('.') + 1), type);
            }
        });
        return classes;
    }

    private static Stream<String> lineage(String name) {
        return Stream.iterate(
                name, each -> !each.isEmpty(), each -> each.substring(0, Math.max(each.lastIndexOf('.'), 0)));
    }
}
