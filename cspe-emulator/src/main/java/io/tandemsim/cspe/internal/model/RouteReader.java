package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Reads routes and resolves the names in them. {@link FlowGraph} makes the checks that depend on an entity's type. */
final class RouteReader {
    private static final List<String> FORMS = List.of("cycle", "chance", "copy", "by", "if", "to");
    private static final List<String> KEYS = List.of(
            "cycle", "chance", "copy", "by", "cases", "else", "to", "as", "set", "if", "key", "at_least", "then");

    private final Scenario scenario;
    private final Federate federate;
    private final Set<String> blocks;
    private final Map<Federate, Map<EntityType, Link>> links = new HashMap<>();

    RouteReader(Scenario scenario, Federate federate, Set<String> blocks) {
        this.scenario = scenario;
        this.federate = federate;
        this.blocks = blocks;
        for (Link link : scenario.linksFrom(federate)) {
            links.computeIfAbsent(link.to(), key -> new LinkedHashMap<>()).put(link.entity(), link);
        }
    }

    Route read(Node node) {
        if (node.isScalar()) {
            return target(node);
        }
        if (node.isList() || node.entries().isEmpty()) {
            throw node.expected("a name, or a route such as {cycle: [a, b]} or {copy: [a, b]}");
        }
        String form = node.fields("a route", KEYS).oneOf(FORMS);
        String what = "a '" + form + "' route";
        return switch (form) {
            case "by" -> by(node.fields(what, List.of("by", "cases", "else")));
            case "if" -> ifRoute(node.fields(what, List.of("if", "key", "at_least", "then", "else")));
            case "to" -> change(node.fields(what, List.of("to", "as", "set")), node.place());
            case "chance" -> chance(node.fields(what, List.of(form)).required(form));
            case "cycle" ->
                new Route.Cycle(branches(node.fields(what, List.of(form)).required(form)));
            default -> new Route.Copy(branches(node.fields(what, List.of(form)).required(form)));
        };
    }

    private Route target(Node node) {
        String name = node.name();
        Federate other =
                name.equals(federate.name()) ? null : scenario.federates().get(name);
        if (blocks.contains(name) && other != null) {
            throw node.error("'" + name + "' is both a block of " + federate.name() + " and a federate. Rename one");
        }
        if (blocks.contains(name)) {
            return new Route.ToBlock(name, node.place());
        }
        if (other == null) {
            Set<String> known = new LinkedHashSet<>(blocks);
            scenario.federates().keySet().stream()
                    .filter(each -> !each.equals(federate.name()))
                    .forEach(known::add);
            throw node.unknown("block or federate", known);
        }
        return new Route.ToFederate(other, links.getOrDefault(other, Map.of()), node.place());
    }

    private List<Route> branches(Node node) {
        if (node.list().isEmpty()) {
            throw node.error("the list needs at least one route");
        }
        return node.list().stream().map(this::read).toList();
    }

    private Route chance(Node node) {
        Chances<Route> chances = Chances.read(node, "to", this::read);
        return new Route.Chance(chances.outcomes(), chances.probabilities());
    }

    private Route by(Fields fields) {
        Node key = fields.required("by");
        Route.Criterion criterion = criterion(key);
        List<Route.Case> cases = new ArrayList<>();
        for (Node.Entry entry : fields.required("cases").entries()) {
            if (criterion == Route.Criterion.ENTITY) {
                entry.key().choose("entity type", scenario.entities());
            } else if (criterion == Route.Criterion.SOURCE) {
                entry.key().choose("federate", scenario.federates());
            }
            cases.add(new Route.Case(entry.key(), read(entry.value())));
        }
        if (cases.isEmpty()) {
            throw fields.required("cases").error("'cases' needs at least one case");
        }
        return new Route.By(criterion, key, cases, fields.optional("else").map(this::read));
    }

    private Route.Criterion criterion(Node key) {
        Set<String> known = new LinkedHashSet<>();
        scenario.entities().values().forEach(type -> type.attributes().forEach(each -> known.add(each.name())));
        String name = key.name();
        if (known.contains(name)) {
            if (name.equals("entity") || name.equals("source")) {
                throw key.error("'" + name + "' is both a keyword of 'by' and an attribute. Rename the attribute");
            }
            return Route.Criterion.ATTRIBUTE;
        }
        known.addAll(List.of("entity", "source"));
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "entity" -> Route.Criterion.ENTITY;
            case "source" -> Route.Criterion.SOURCE;
            default -> throw key.unknown("key or attribute", known);
        };
    }

    private Route ifRoute(Fields fields) {
        Node name = fields.required("if");
        return new Route.If(
                SharedValueRef.read(
                        scenario, name, fields.optional("key"), Set.of(Shared.Kind.SIGNAL, Shared.Kind.DATA)),
                fields.optional("at_least")
                        .map(NumericOperand::read)
                        .orElse(new NumericOperand(name, OptionalDouble.of(1))),
                List.of(read(fields.required("then")), read(fields.required("else"))));
    }

    private Route change(Fields fields, Place place) {
        Optional<EntityType> as = fields.optional("as").map(node -> node.choose("entity type", scenario.entities()));
        List<Node.Entry> set = fields.optional("set").map(Node::entries).orElse(List.of());
        as.ifPresent(type -> type.values(Product.constants(set)));
        return new Route.Change(read(fields.required("to")), as, set, place);
    }
}
