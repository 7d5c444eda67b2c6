package io.tandemsim.ets.internal.fom;

import io.tandemsim.ets.Ets;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.encoding.EtsNames;
import io.tandemsim.ets.internal.omt.DifSchema;
import io.tandemsim.ets.internal.omt.OmtElement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Builds a scenario's FOM and SOMs. It reads no federate's simulation model, so the result reveals nothing of those
 * models.
 */
public final class FomBuilder {
    private static final String NEITHER = "Neither";
    private static final String SUBSCRIBE = "Subscribe";

    /**
     * The sharing (publish, subscribe, both or neither) that one object model gives to each level of the ETS class
     * hierarchy.
     */
    private record SharingByLevel(String root, Function<Federate, String> group, Function<Link, String> leaf) {}

    private final Scenario scenario;

    private final Function<Federate, List<Shared>> shares;

    public FomBuilder(Scenario scenario, Function<Federate, List<Shared>> shares) {
        this.shares = shares;
        this.scenario = scenario;
    }

    public OmtElement fom(boolean monitored) {
        return model(
                identification(
                        scenario.name(),
                        "FOM",
                        "The entities that the federates of " + scenario.name() + " exchange.",
                        scenario.federates().values()),
                scenario.links(),
                scenario.federates().values().stream()
                        .flatMap(federate -> shares.apply(federate).stream())
                        .distinct()
                        .toList(),
                new SharingByLevel(monitored ? SUBSCRIBE : NEITHER, to -> SUBSCRIBE, link -> "PublishSubscribe"),
                "NA");
    }

    public OmtElement som(Federate federate) {
        List<Link> links = new ArrayList<>(scenario.linksFrom(federate));
        links.addAll(scenario.linksTo(federate));
        return model(
                identification(
                        federate.name(),
                        "SOM",
                        "The entities that " + federate.name() + " sends and receives.",
                        List.of(federate)),
                links,
                shares.apply(federate),
                new SharingByLevel(
                        NEITHER,
                        to -> to.equals(federate) ? SUBSCRIBE : NEITHER,
                        link -> link.to().equals(federate) ? SUBSCRIBE : "Publish"),
                federate.kind() == Federate.Kind.EXTERNAL ? "Achieve" : "RegisterAchieve");
    }

    public OmtElement monitorSom() {
        return model(
                identification("(monitor)", "SOM", "A federate that watches every transfer.", List.of()),
                scenario.links(),
                List.of(),
                new SharingByLevel(SUBSCRIBE, to -> NEITHER, link -> SUBSCRIBE),
                "Achieve");
    }

    private OmtElement model(
            OmtElement identification,
            List<Link> links,
            List<Shared> shared,
            SharingByLevel sharing,
            String capability) {
        OmtElement tables = OmtElement.of(
                "objectModel",
                identification,
                OmtElement.of(
                        "interactions",
                        DifSchema.interactionClass(DifSchema.INTERACTION_ROOT, NEITHER)
                                .plus(shareClasses(shared))
                                .plus(List.of(hierarchy(links, sharing)))),
                time(),
                OmtElement.of(
                        "tags",
                        typed(
                                "sendReceiveTag",
                                EtsDataTypes.TAG,
                                "Optional. With any other tag, or none, the entity counts as made on arrival.")),
                synchronizations(capability),
                EtsDataTypes.table(links.stream().map(Link::entity).distinct().toList(), !shared.isEmpty()));
        return DifSchema.withDefaults(tables, DifSchema.requiredTables());
    }

    private OmtElement identification(String name, String type, String description, Collection<Federate> federates) {
        return OmtElement.named(
                        "modelIdentification",
                        name,
                        OmtElement.leaf("type", type),
                        OmtElement.leaf("version", "1.0"),
                        OmtElement.leaf("securityClassification", "Unclassified"),
                        OmtElement.leaf("purpose", "Entity transfer between simulation packages, by ETS 1.1.1."),
                        OmtElement.leaf("applicationDomain", "Analysis"),
                        OmtElement.leaf("description", description),
                        OmtElement.leaf("other", "Written by Tandem from the federation's scenario."))
                .plus(ScenarioKeywords.of(scenario, federates));
    }

    private OmtElement hierarchy(List<Link> links, SharingByLevel sharing) {
        Map<String, List<Link>> groups = links.stream()
                .collect(Collectors.groupingBy(link -> Ets.classPath(link).get(1), TreeMap::new, Collectors.toList()));
        List<OmtElement> elements = new ArrayList<>(
                List.of(OmtElement.leaf("semantics", "Any entity passing from one federate to another.")));
        groups.forEach((name, incoming) -> {
            Federate to = incoming.get(0).to();
            elements.add(DifSchema.interactionClass(name, sharing.group().apply(to))
                    .plus(List.of(OmtElement.leaf(
                            "semantics",
                            "Any entity for " + to.name()
                                    + ". Subscribe to the subclasses too, or the parameter is lost.")))
                    .plus(incoming.stream()
                            .map(link -> leaf(link, sharing.leaf().apply(link)))
                            .sorted(Comparator.comparing(OmtElement::name))
                            .toList()));
        });
        return DifSchema.interactionClass(EtsNames.ROOT, sharing.root()).plus(elements);
    }

    private static List<OmtElement> shareClasses(List<Shared> shared) {
        List<OmtElement> elements = new ArrayList<>(
                List.of(
                        OmtElement.leaf(
                                "semantics",
                                "Every user of a shared thing keeps a copy, and applies all users' operations by timestamp, sender and sequence.")));
        shared.stream()
                .sorted(Comparator.comparing(Shared::className))
                .forEach(each -> elements.add(DifSchema.interactionClass(each.className(), "PublishSubscribe")
                        .plus(List.of(
                                OmtElement.leaf("semantics", "An operation on the " + each + "."),
                                OmtElement.named(
                                        "parameter",
                                        Operation.PARAMETER,
                                        OmtElement.leaf("dataType", EtsDataTypes.OPERATION))))));
        return shared.isEmpty()
                ? List.of()
                : List.of(DifSchema.interactionClass(Operation.ROOT_CLASS, NEITHER)
                        .plus(elements));
    }

    private OmtElement leaf(Link link, String sharing) {
        String semantics = "An entity of type " + link.entity().name() + " going from "
                + link.from().name() + " to " + link.to().name()
                + ". The timestamp is its arrival, so the sender adds the travel time: "
                + link.travel().describe(scenario.time()) + ".";
        return DifSchema.interactionClass(Ets.classPath(link).get(2), sharing)
                .plus(List.of(
                        OmtElement.leaf("semantics", semantics),
                        OmtElement.named(
                                "parameter",
                                Ets.PARAMETER,
                                OmtElement.leaf(
                                        "dataType",
                                        EtsDataTypes.recordName(link.entity().name())),
                                OmtElement.leaf("semantics", "The entity and its attributes."))));
    }

    private OmtElement time() {
        Timeline time = scenario.time();
        String unit = time.unit().isEmpty() ? "" : " The unit is " + time.unit() + ".";
        return OmtElement.of(
                "time",
                typed(
                        "timeStamp",
                        "HLAfloat64Time",
                        "From 0 to " + time.format(time.end()) + ", taken to the nearest " + time.format(1) + "."
                                + unit),
                typed(
                        "lookahead",
                        "HLAfloat64Time",
                        "More than 0. Every federate is regulating and constrained." + unit));
    }

    private static OmtElement synchronizations(String capability) {
        return OmtElement.of(
                "synchronizations",
                point(
                        "ReadyToResign",
                        capability,
                        "Achieve it once granted the end time, and resign only when it is synchronised."),
                point(
                        "ReadyToRun",
                        capability,
                        "Announced once all have joined. Publish, subscribe and enable time management, then achieve it. Time starts when it is synchronised."));
    }

    private static OmtElement point(String label, String capability, String semantics) {
        return OmtElement.of(
                "synchronizationPoint",
                OmtElement.leaf("label", label),
                OmtElement.leaf("dataType", "NA"),
                OmtElement.leaf("capability", capability),
                OmtElement.leaf("semantics", semantics));
    }

    private static OmtElement typed(String tag, String dataType, String semantics) {
        return OmtElement.of(tag, OmtElement.leaf("dataType", dataType), OmtElement.leaf("semantics", semantics));
    }
}
