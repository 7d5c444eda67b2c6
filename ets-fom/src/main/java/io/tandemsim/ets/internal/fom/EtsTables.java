package io.tandemsim.ets.internal.fom;

import io.tandemsim.ets.Ets;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.encoding.EtsNames;
import io.tandemsim.ets.internal.omt.Dif;
import io.tandemsim.ets.internal.omt.Part;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Fills in the tables of a scenario's FOM, and of its SOMs. No federate's model is needed, and none shows in them. */
public final class EtsTables {
    private static final String NEITHER = "Neither";
    private static final String SUBSCRIBE = "Subscribe";

    /** How one model shares each level of the hierarchy. */
    private record Sharing(String root, Function<Federate, String> group, Function<Link, String> leaf) {}

    private final Scenario scenario;

    private final Function<Federate, List<Shared>> shares;

    public EtsTables(Scenario scenario, Function<Federate, List<Shared>> shares) {
        this.shares = shares;
        this.scenario = scenario;
    }

    public Part fom(boolean monitored) {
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
                new Sharing(monitored ? SUBSCRIBE : NEITHER, to -> SUBSCRIBE, link -> "PublishSubscribe"),
                "NA");
    }

    public Part som(Federate federate) {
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
                new Sharing(
                        NEITHER,
                        to -> to.equals(federate) ? SUBSCRIBE : NEITHER,
                        link -> link.to().equals(federate) ? SUBSCRIBE : "Publish"),
                federate.kind() == Federate.Kind.EXTERNAL ? "Achieve" : "RegisterAchieve");
    }

    public Part monitorSom() {
        return model(
                identification("(monitor)", "SOM", "A federate that watches every transfer.", List.of()),
                scenario.links(),
                List.of(),
                new Sharing(SUBSCRIBE, to -> NEITHER, link -> SUBSCRIBE),
                "Achieve");
    }

    private Part model(Part identification, List<Link> links, List<Shared> shared, Sharing sharing, String capability) {
        Part tables = Part.of(
                "objectModel",
                identification,
                Part.of(
                        "interactions",
                        Dif.interactionClass(Dif.INTERACTION_ROOT, NEITHER)
                                .plus(shareClasses(shared))
                                .plus(List.of(hierarchy(links, sharing)))),
                time(),
                Part.of(
                        "tags",
                        typed(
                                "sendReceiveTag",
                                EtsDataTypes.TAG,
                                "Optional. With any other tag, or none, the entity counts as made on arrival.")),
                synchronizations(capability),
                EtsDataTypes.table(links.stream().map(Link::entity).distinct().toList(), !shared.isEmpty()));
        return Dif.completed(tables, Dif.skeleton());
    }

    private Part identification(String name, String type, String description, Collection<Federate> federates) {
        return Part.named(
                        "modelIdentification",
                        name,
                        Part.leaf("type", type),
                        Part.leaf("version", "1.0"),
                        Part.leaf("securityClassification", "Unclassified"),
                        Part.leaf("purpose", "Entity transfer between simulation packages, by ETS 1.1.1."),
                        Part.leaf("applicationDomain", "Analysis"),
                        Part.leaf("description", description),
                        Part.leaf("other", "Written by Tandem from the federation's scenario."))
                .plus(ScenarioFacts.of(scenario, federates));
    }

    private Part hierarchy(List<Link> links, Sharing sharing) {
        Map<String, List<Link>> groups = links.stream()
                .collect(Collectors.groupingBy(link -> Ets.classPath(link).get(1), TreeMap::new, Collectors.toList()));
        List<Part> parts =
                new ArrayList<>(List.of(Part.leaf("semantics", "Any entity passing from one federate to another.")));
        groups.forEach((name, incoming) -> {
            Federate to = incoming.get(0).to();
            parts.add(Dif.interactionClass(name, sharing.group().apply(to))
                    .plus(List.of(Part.leaf(
                            "semantics",
                            "Any entity for " + to.name()
                                    + ". Subscribe to the subclasses too, or the parameter is lost.")))
                    .plus(incoming.stream()
                            .map(link -> leaf(link, sharing.leaf().apply(link)))
                            .sorted(Comparator.comparing(Part::name))
                            .toList()));
        });
        return Dif.interactionClass(EtsNames.ROOT, sharing.root()).plus(parts);
    }

    private static List<Part> shareClasses(List<Shared> shared) {
        List<Part> parts = new ArrayList<>(
                List.of(
                        Part.leaf(
                                "semantics",
                                "Every user of a shared thing keeps a copy, and applies all users' operations by timestamp, sender and sequence.")));
        shared.stream()
                .sorted(Comparator.comparing(Shared::className))
                .forEach(each -> parts.add(Dif.interactionClass(each.className(), "PublishSubscribe")
                        .plus(List.of(
                                Part.leaf("semantics", "An operation on the " + each + "."),
                                Part.named(
                                        "parameter",
                                        Operation.PARAMETER,
                                        Part.leaf("dataType", EtsDataTypes.OPERATION))))));
        return shared.isEmpty()
                ? List.of()
                : List.of(Dif.interactionClass(Operation.ROOT_CLASS, NEITHER).plus(parts));
    }

    private Part leaf(Link link, String sharing) {
        String semantics = "An entity of type " + link.entity().name() + " going from "
                + link.from().name() + " to " + link.to().name()
                + ". The timestamp is its arrival, so the sender adds the travel time: "
                + link.travel().describe(scenario.time()) + ".";
        return Dif.interactionClass(Ets.classPath(link).get(2), sharing)
                .plus(List.of(
                        Part.leaf("semantics", semantics),
                        Part.named(
                                "parameter",
                                Ets.PARAMETER,
                                Part.leaf(
                                        "dataType",
                                        EtsDataTypes.recordName(link.entity().name())),
                                Part.leaf("semantics", "The entity and its attributes."))));
    }

    private Part time() {
        Timeline time = scenario.time();
        String unit = time.unit().isEmpty() ? "" : " The unit is " + time.unit() + ".";
        return Part.of(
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

    private static Part synchronizations(String capability) {
        return Part.of(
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

    private static Part point(String label, String capability, String semantics) {
        return Part.of(
                "synchronizationPoint",
                Part.leaf("label", label),
                Part.leaf("dataType", "NA"),
                Part.leaf("capability", capability),
                Part.leaf("semantics", semantics));
    }

    private static Part typed(String tag, String dataType, String semantics) {
        return Part.of(tag, Part.leaf("dataType", dataType), Part.leaf("semantics", semantics));
    }
}
