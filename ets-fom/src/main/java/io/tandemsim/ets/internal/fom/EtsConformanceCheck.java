package io.tandemsim.ets.internal.fom;

import io.tandemsim.ets.Ets;
import io.tandemsim.ets.Finding;
import io.tandemsim.ets.internal.encoding.EtsNames;
import io.tandemsim.ets.internal.omt.DataTypeIndex;
import io.tandemsim.ets.internal.omt.DifSchema;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.OmtElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Checks that the entity transfer classes of object models follow the Entity Transfer Specification (ETS). */
public final class EtsConformanceCheck {
    private final DataTypeIndex types;
    private final List<Finding> findings = new ArrayList<>();

    private EtsConformanceCheck(DataTypeIndex types) {
        this.types = types;
    }

    public static List<Finding> check(List<OmtDocument> models) {
        EtsConformanceCheck check = new EtsConformanceCheck(DataTypeIndex.of(models));
        List<OmtDocument> soms = models.stream().filter(OmtDocument::isSom).toList();
        if (soms.size() > 1) {
            check.checkLinkEnds(soms);
        }
        for (OmtDocument model : models) {
            for (OmtElement root : EtsLeafClass.roots(model.root())) {
                check.checkAbstract(root);
                root.all("interactionClass").forEach(group -> check.checkGroup(group, model.isSom()));
            }
        }
        return check.findings;
    }

    /**
     * Checks that the SOM of a link's source publishes the link's class, and that the SOM of its destination subscribes
     * to the class.
     */
    private void checkLinkEnds(List<OmtDocument> soms) {
        Map<String, EtsLeafClass> leaves = new TreeMap<>(EtsLeafClass.byName(soms));
        for (OmtDocument som : soms) {
            Map<String, OmtElement> own = new HashMap<>();
            EtsLeafClass.in(som.root()).forEach(leaf -> own.put(leaf.element().name(), leaf.element()));
            leaves.forEach((name, leaf) -> {
                OmtElement type = own.getOrDefault(name, OmtElement.of("interactionClass"));
                if (leaf.source().equals(som.name()) && !type.hasSharing("Publish")) {
                    findings.add(leaf.element()
                            .error(som.name() + " is the source of " + name + ", but " + som.source()
                                    + " does not publish it"));
                }
                if (leaf.destination().equals(som.name()) && !type.hasSharing("Subscribe")) {
                    findings.add(leaf.element()
                            .error(som.name() + " is the destination of " + name + ", but " + som.source()
                                    + " does not subscribe to it"));
                }
            });
        }
    }

    private void checkAbstract(OmtElement type) {
        if (type.hasSharing("Publish")) {
            error(type, "must not be published: only leaves carry entities");
        }
        if (!type.all("parameter").isEmpty()) {
            error(type, "must have no parameters");
        }
    }

    private void checkGroup(OmtElement group, boolean inSom) {
        checkAbstract(group);
        if (!group.name().matches(EtsNames.TO + ".+")) {
            error(group, "must be named " + EtsNames.TO + "<Dest>");
            return;
        }
        for (OmtElement leaf : group.all("interactionClass")) {
            if (EtsLeafClass.of(group, leaf).isEmpty()) {
                error(
                        leaf,
                        "must be named transfer<Type>Entity<Source>to"
                                + group.name().substring(EtsNames.TO.length()));
            }
            checkDelivery(leaf);
            checkParameter(leaf);
            if (inSom && group.hasSharing("Subscribe") && !leaf.hasSharing("Subscribe")) {
                error(
                        leaf,
                        "must be subscribed to as well: a subscriber to " + group.name()
                                + " alone loses its parameter");
            }
        }
    }

    private void checkDelivery(OmtElement leaf) {
        if (!leaf.value("transportation").equals(DifSchema.RELIABLE)
                || !leaf.value("order").equals("TimeStamp")) {
            error(leaf, "must have the transportation " + DifSchema.RELIABLE + " and the order TimeStamp");
        }
        if (leaf.all("dimensions", "dimension").stream()
                .anyMatch(each -> !each.text().equals("NA"))) {
            error(leaf, "must have no dimensions");
        }
        if (!leaf.all("interactionClass").isEmpty()) {
            error(leaf, "must have no subclasses");
        }
    }

    private void checkParameter(OmtElement leaf) {
        if (!leaf.all("parameter").stream().map(OmtElement::name).toList().equals(List.of(Ets.PARAMETER))) {
            error(leaf, "must have one parameter, named " + Ets.PARAMETER);
            return;
        }
        String name = leaf.value("parameter", "dataType");
        Optional<OmtElement> record = types.find(name);
        // Another check warns of an undefined datatype, and a FED file has no datatypes at all.
        if (record.isEmpty() && (name.isEmpty() || !types.knows(name))) {
            return;
        }
        List<String> header = record.stream()
                .flatMap(type -> type.all("field").stream())
                .limit(EtsNames.HEADER.size())
                .filter(field -> field.value("dataType").equals("HLAASCIIstring"))
                .map(OmtElement::name)
                .toList();
        if (!header.equals(EtsNames.HEADER)) {
            error(
                    leaf,
                    "must carry a fixed record that starts with " + String.join(", ", EtsNames.HEADER)
                            + ", each an HLAASCIIstring, but carries " + name);
        }
    }

    private void error(OmtElement type, String rule) {
        findings.add(type.error("under ETS, " + type.name() + " " + rule));
    }
}
