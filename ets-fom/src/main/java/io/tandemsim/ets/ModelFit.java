package io.tandemsim.ets;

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
final class ModelFit {
    private final List<ObjectModel> soms;
    private final List<ObjectModel> modules;
    private final List<Finding> findings = new ArrayList<>();

    private ModelFit(List<ObjectModel> models) {
        this.soms = models.stream().filter(ObjectModel::isSom).toList();
        this.modules = models.stream().filter(model -> !model.isSom()).toList();
    }

    static List<Finding> of(List<ObjectModel> models) {
        ModelFit fit = new ModelFit(models);
        if (!fit.modules.isEmpty()) {
            fit.checkAgainstFom("objects", "objectClass", "attribute");
            fit.checkAgainstFom("interactions", "interactionClass", "parameter");
        }
        if (fit.soms.size() > 1) {
            fit.checkCounterparts("objects", "objectClass");
            fit.checkCounterparts("interactions", "interactionClass");
            fit.checkLinkEnds();
        }
        return fit.findings;
    }

    /** A warning for each datatype that none of the models defines. */
    static List<Finding> undefinedNames(List<ObjectModel> models) {
        DataTypes types = new DataTypes(models.stream().map(ObjectModel::root).toList());
        Map<String, Part> uses = new TreeMap<>();
        models.stream()
                .flatMap(model -> model.root().tree())
                .filter(part -> part.tag().matches("dataType|representation")
                        && !part.text().isEmpty())
                .filter(part -> !types.knows(part.text()))
                .forEach(part -> uses.putIfAbsent(part.text(), part));
        return uses.values().stream()
                .map(use -> Finding.warning(
                        use,
                        "datatype " + Node.quote(use.text())
                                + " is in none of these files. It may be in another module"))
                .toList();
    }

    private void checkAgainstFom(String table, String classTag, String memberTag) {
        Map<String, Part> fom = new HashMap<>();
        modules.forEach(module -> classes(module, table, classTag)
                .forEach((name, type) -> fom.merge(name, type, (one, other) -> one.plus(other.children()))));
        for (ObjectModel som : soms) {
            classes(som, table, classTag).forEach((name, type) -> {
                Part agreed = fom.get(name);
                if (agreed == null) {
                    findings.add(Finding.error(type, "class " + name + " is not in the FOM"));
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
                        Finding.error(member, memberTag + " " + member.name() + " of " + name + " is not in the FOM")));
        for (String way : List.of("Publish", "Subscribe")) {
            if (shares(type, way)
                    && !shares(agreed, way)
                    && !agreed.value("sharing").isEmpty()) {
                findings.add(Finding.warning(
                        type,
                        name + " has the sharing " + type.value("sharing") + " here, but " + agreed.value("sharing")
                                + " in the FOM"));
            }
        }
    }

    /** A subscriber to a class also gets its subclasses. */
    private void checkCounterparts(String table, String classTag) {
        Map<String, Part> published = new TreeMap<>();
        Map<String, Part> subscribed = new TreeMap<>();
        soms.forEach(som -> classes(som, table, classTag).forEach((name, type) -> {
            if (shares(type, "Publish")) {
                published.putIfAbsent(name, type);
            }
            if (shares(type, "Subscribe")) {
                subscribed.putIfAbsent(name, type);
            }
        }));
        Set<String> fed = published.keySet().stream().flatMap(ModelFit::lineage).collect(Collectors.toSet());
        published.forEach((name, type) -> {
            if (lineage(name).noneMatch(subscribed::containsKey)) {
                findings.add(Finding.warning(type, name + " is published, but none of these SOMs subscribes to it"));
            }
        });
        subscribed.forEach((name, type) -> {
            if (!fed.contains(name)) {
                findings.add(Finding.warning(type, name + " is subscribed to, but none of these SOMs publishes it"));
            }
        });
    }

    /** Where a SOM is that of a link's source or destination, it must have its end of the link. */
    private void checkLinkEnds() {
        Map<String, EtsLeaf> leaves = new TreeMap<>();
        soms.forEach(som -> EtsLeaf.in(som.root())
                .forEach(leaf -> leaves.putIfAbsent(leaf.part().name(), leaf)));
        for (ObjectModel som : soms) {
            Map<String, Part> own = new HashMap<>();
            EtsLeaf.in(som.root()).forEach(leaf -> own.put(leaf.part().name(), leaf.part()));
            leaves.forEach((name, leaf) -> {
                Part type = own.getOrDefault(name, Part.of("interactionClass"));
                if (leaf.source().equals(som.name()) && !shares(type, "Publish")) {
                    findings.add(Finding.error(
                            leaf.part(),
                            som.name() + " is the source of " + name + ", but " + som.source()
                                    + " does not publish it"));
                }
                if (leaf.destination().equals(som.name()) && !shares(type, "Subscribe")) {
                    findings.add(Finding.error(
                            leaf.part(),
                            som.name() + " is the destination of " + name + ", but " + som.source()
                                    + " does not subscribe to it"));
                }
            });
        }
    }

    /** The classes below the root, by their names from there down, since the standards name the root differently. */
    private static Map<String, Part> classes(ObjectModel model, String table, String classTag) {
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

    static boolean shares(Part type, String way) {
        return type.all("sharing").stream().anyMatch(sharing -> sharing.text().contains(way));
    }
}
