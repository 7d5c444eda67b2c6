package io.tandemsim.ets;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Checks that a model's entity transfers follow the Entity Transfer Specification. */
final class EtsRules {
    private final ObjectModel model;
    private final DataTypes types;
    private final List<Finding> findings = new ArrayList<>();

    private EtsRules(ObjectModel model, DataTypes types) {
        this.model = model;
        this.types = types;
    }

    static List<Part> roots(Part model) {
        return model.all("interactions", "interactionClass", "interactionClass").stream()
                .filter(type -> type.name().equals(Ets.ROOT))
                .toList();
    }

    static List<Finding> check(ObjectModel model, DataTypes types) {
        EtsRules rules = new EtsRules(model, types);
        for (Part root : roots(model.root())) {
            rules.checkAbstract(root);
            root.all("interactionClass").forEach(rules::checkGroup);
        }
        return rules.findings;
    }

    private void checkAbstract(Part type) {
        if (ModelFit.shares(type, "Publish")) {
            error(type, "must not be published: only leaves carry entities");
        }
        if (!type.all("parameter").isEmpty()) {
            error(type, "must have no parameters");
        }
    }

    private void checkGroup(Part group) {
        checkAbstract(group);
        if (!group.name().matches(Ets.TO + ".+")) {
            error(group, "must be named " + Ets.TO + "<Dest>");
            return;
        }
        for (Part leaf : group.all("interactionClass")) {
            if (EtsLeaf.of(group, leaf).isEmpty()) {
                error(
                        leaf,
                        "must be named transfer<Type>Entity<Source>to"
                                + group.name().substring(Ets.TO.length()));
            }
            checkDelivery(leaf);
            checkParameter(leaf);
            if (model.isSom() && ModelFit.shares(group, "Subscribe") && !ModelFit.shares(leaf, "Subscribe")) {
                error(
                        leaf,
                        "must be subscribed to as well: a subscriber to " + group.name()
                                + " alone loses its parameter");
            }
        }
    }

    private void checkDelivery(Part leaf) {
        if (!leaf.value("transportation").equals(Dif.RELIABLE)
                || !leaf.value("order").equals("TimeStamp")) {
            error(leaf, "must have the transportation " + Dif.RELIABLE + " and the order TimeStamp");
        }
        if (leaf.all("dimensions", "dimension").stream()
                .anyMatch(each -> !each.text().equals("NA"))) {
            error(leaf, "must have no dimensions");
        }
        if (!leaf.all("interactionClass").isEmpty()) {
            error(leaf, "must have no subclasses");
        }
    }

    private void checkParameter(Part leaf) {
        if (!leaf.all("parameter").stream().map(Part::name).toList().equals(List.of(Ets.PARAMETER))) {
            error(leaf, "must have one parameter, named " + Ets.PARAMETER);
            return;
        }
        String name = leaf.value("parameter", "dataType");
        Optional<Part> record = types.find(name);
        // A datatype that is nowhere has had its warning, and a FED file has none at all.
        if (record.isEmpty() && (name.isEmpty() || !types.knows(name))) {
            return;
        }
        List<String> header = record.stream()
                .flatMap(type -> type.all("field").stream())
                .limit(Ets.HEADER.size())
                .filter(field -> field.value("dataType").equals("HLAASCIIstring"))
                .map(Part::name)
                .toList();
        if (!header.equals(Ets.HEADER)) {
            error(
                    leaf,
                    "must carry a fixed record that starts with " + String.join(", ", Ets.HEADER)
                            + ", each an HLAASCIIstring, but carries " + name);
        }
    }

    private void error(Part type, String rule) {
        findings.add(Finding.error(type, "under ETS, " + type.name() + " " + rule));
    }
}
