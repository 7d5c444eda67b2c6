package io.tandemsim.cspe.internal.model;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cspe.internal.timetable.Timetable;
import io.tandemsim.cspe.internal.timetable.TimetableReader;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.text.ErrorList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;

/** Reads and checks the blocks of one federate's model. */
final class ModelReader {
    static final int MOST_BLOCKS = 100_000;

    private static final List<String> TYPES =
            List.of("source", "station", "assemble", "delay", "update", "conveyor", "sink");
    private static final Map<String, List<String>> KEYS = Map.of(
            "source",
            List.of(
                    "type",
                    "entity",
                    "every",
                    "first",
                    "rate",
                    "count",
                    "replay",
                    "attributes",
                    "to",
                    "pause",
                    "raises"),
            "station",
            List.of("type", "time", "setup", "servers", "capacity", "order", "resource", "to", "pause", "raises"),
            "assemble",
            List.of(
                    "type",
                    "needs",
                    "makes",
                    "attributes",
                    "time",
                    "setup",
                    "servers",
                    "capacity",
                    "order",
                    "resource",
                    "to",
                    "pause",
                    "raises"),
            "update",
            List.of("type", "data", "key", "add", "set", "take", "read", "to", "else"),
            "conveyor",
            List.of("type", "belt", "at", "until", "capacity", "to", "raises"),
            "delay",
            List.of("type", "time", "to"),
            "sink",
            List.of("type", "raises"));

    private final Scenario scenario;
    private final RouteReader routes;
    private final Map<String, SignalSpec> signals = new LinkedHashMap<>();

    private ModelReader(Scenario scenario, RouteReader routes) {
        this.scenario = scenario;
        this.routes = routes;
    }

    /** Checks each block and entry by itself. What is returned makes the model, and checks how entities flow through it. */
    static Supplier<ModelSpec> read(Scenario scenario, Federate federate) {
        Node map = federate.settings().isScalar() ? federate.settings().readNamedFile() : federate.settings();
        if (map.entries().size() > MOST_BLOCKS) {
            throw map.error("a model can have at most " + MOST_BLOCKS + " blocks");
        }
        Set<String> names = new LinkedHashSet<>();
        map.entries().forEach(entry -> names.add(entry.key().name()));
        ModelReader reader = new ModelReader(scenario, new RouteReader(scenario, federate, names));
        Map<String, BlockSpec> blocks = new LinkedHashMap<>();
        ErrorList errors = new ErrorList();
        map.entries().forEach(entry -> errors.check(() -> blocks.put(entry.key().name(), reader.block(entry))));
        Map<Link, BlockSpec> entries = new LinkedHashMap<>();
        for (Link link : scenario.linksTo(federate)) {
            if (!names.contains(link.entry().name())) {
                errors.add(link.entry().unknown(federate.name() + " block", names));
            }
            Optional.ofNullable(blocks.get(link.entry().name())).ifPresent(block -> entries.put(link, block));
        }
        errors.throwIfAny();
        return () -> new ModelSpec(
                federate, blocks, reader.signals, entries, new FlowGraph(federate, scenario.time(), blocks, entries));
    }

    private BlockSpec block(Node.Entry entry) {
        String name = entry.key().name();
        Place place = entry.key().place();
        String type =
                entry.value().find("type").orElseGet(() -> missingType(entry)).keyword("block type", TYPES);
        Fields fields = entry.value().fields(type + " '" + name + "'", requireNonNull(KEYS.get(type)));
        if (fields.has("pause") || fields.has("raises")) {
            signals.put(name, SignalSpec.read(scenario, fields, !type.equals("source") && !type.equals("sink")));
        }
        return switch (type) {
            case "source" -> source(name, place, fields);
            case "station" -> station(name, place, fields, Optional.empty());
            case "assemble" -> station(name, place, fields, Optional.of(recipe(fields)));
            case "delay" -> new BlockSpec.Delay(name, place, duration(fields.required("time")), route(fields));
            case "update" -> update(name, place, fields);
            case "conveyor" -> conveyor(name, place, fields);
            default -> new BlockSpec.Sink(name, place);
        };
    }

    /** Always throws. An unknown key is reported first, because it may be a misspelling of {@code type}. */
    private static Node missingType(Node.Entry block) {
        List<String> anyKey = TYPES.stream()
                .flatMap(type -> requireNonNull(KEYS.get(type)).stream())
                .distinct()
                .toList();
        return block.value()
                .fields("block '" + block.key().name() + "'", anyKey)
                .required("type");
    }

    private BlockSpec source(String name, Place place, Fields fields) {
        long count = fields.optional("count")
                .map(node -> node.integer(0, Timeline.MOST_TICKS))
                .orElse(BlockSpec.UNLIMITED);
        Product product = product(fields, "entity");
        BlockSpec.Arrivals arrivals = ArrivalsReader.read(scenario, name, fields, product, count);
        long available =
                arrivals instanceof BlockSpec.Orders book ? book.orders().size() : BlockSpec.UNLIMITED;
        return new BlockSpec.Source(name, place, product, arrivals, Math.min(count, available), route(fields));
    }

    private BlockSpec station(String name, Place place, Fields fields, Optional<BlockSpec.Recipe> recipe) {
        long parts = recipe.map(made -> made.needs().values().stream()
                        .mapToLong(Integer::longValue)
                        .sum())
                .orElse(1L);
        long capacity =
                fields.optional("capacity").map(node -> capacity(node, parts)).orElse(BlockSpec.UNLIMITED);
        Optional<Timetable> shifts = fields.optional("servers")
                .filter(node ->
                        !node.isScalar() && !node.isList() && !node.entries().isEmpty())
                .map(node -> TimetableReader.servers(node, scenario));
        BlockSpec.Station station = new BlockSpec.Station(
                name,
                place,
                fields.optional("setup").map(this::duration).orElse(WorkTime.ZERO),
                duration(fields.required("time")),
                shifts.map(timetable -> (int) timetable.highest())
                        .orElseGet(() -> fields.optional("servers")
                                .map(ModelReader::count)
                                .orElse(1)),
                shifts,
                fields.optional("order").map(QueueOrder::read),
                capacity,
                fields.optional("resource")
                        .map(node -> SharedLookup.choose(scenario, node, Set.of(Shared.Kind.RESOURCE))),
                recipe,
                route(fields));
        recipe.ifPresent(made -> checkAssembly(station, made));
        return station;
    }

    /** An assembly's durations come from its product. Its order applies to the types of part that have the attribute. */
    private static void checkAssembly(BlockSpec.Station assembly, BlockSpec.Recipe recipe) {
        assembly.durations().forEach(duration -> duration.check(recipe.makes().type()));
        assembly.order().ifPresent(order -> {
            List<EntityType> ordered =
                    recipe.needs().keySet().stream().filter(order::appliesTo).toList();
            if (ordered.isEmpty()) {
                throw order.attribute()
                        .error("no part that '" + assembly.name() + "' needs has an attribute '"
                                + order.attribute().name() + "'");
            }
            ordered.forEach(order::check);
        });
    }

    /**
     * A {@code take} with no {@code else} makes the entity wait until there is enough. A block that only reads is
     * treated as adding 0.
     */
    private BlockSpec update(String name, Place place, Fields fields) {
        Node data = fields.required("data");
        List<String> verbs = List.of("add", "set", "take");
        String verb = fields.has("read") && verbs.stream().noneMatch(fields::has) ? "" : fields.oneOf(verbs);
        if (fields.has("else") && !verb.equals("take")) {
            throw fields.required("else")
                    .error("'else' goes only with 'take': it is the route when there is too little to take");
        }
        return new BlockSpec.Update(
                name,
                place,
                SharedValueRef.read(scenario, data, fields.optional("key"), Set.of(Shared.Kind.DATA)),
                switch (verb) {
                    case "set" -> Operation.Verb.SET;
                    case "take" -> fields.has("else") ? Operation.Verb.TAKE : Operation.Verb.AWAIT;
                    default -> Operation.Verb.ADD;
                },
                fields.optional(verb).map(NumericOperand::read).orElse(new NumericOperand(data, OptionalDouble.of(0))),
                fields.optional("read"),
                route(fields),
                fields.optional("else").map(routes::read));
    }

    private BlockSpec conveyor(String name, Place place, Fields fields) {
        Shared conveyor = SharedLookup.choose(scenario, fields.required("belt"), Set.of(Shared.Kind.CONVEYOR));
        Shared.Belt belt = conveyor.belt().orElseThrow();
        double at =
                fields.optional("at").map(node -> node.number().doubleValue()).orElse(0.0);
        double until = fields.optional("until")
                .map(node -> node.number().doubleValue())
                .orElse(belt.length());
        if (at < 0 || until > belt.length() || belt.ticks(at, scenario.time()) >= belt.ticks(until, scenario.time())) {
            throw new ScenarioException(
                    place, "'at' must be before 'until', and both from 0 to the conveyor's length of " + belt.length());
        }
        return new BlockSpec.Conveyor(
                name,
                place,
                conveyor,
                at,
                until,
                fields.optional("capacity").map(node -> capacity(node, 1)).orElse(BlockSpec.UNLIMITED),
                route(fields));
    }

    private static long capacity(Node node, long parts) {
        long capacity = node.integer(0, Integer.MAX_VALUE);
        if (capacity < parts) {
            throw node.expected("at least " + parts + " (every entity takes a waiting place before work on it starts)");
        }
        return capacity;
    }

    private BlockSpec.Recipe recipe(Fields fields) {
        Map<EntityType, Integer> needs = new LinkedHashMap<>();
        for (Node.Entry need : fields.required("needs").entries()) {
            needs.put(need.key().choose("entity type", scenario.entities()), count(need.value()));
        }
        if (needs.isEmpty()) {
            throw fields.required("needs").error("'needs' must name at least one entity type");
        }
        return new BlockSpec.Recipe(needs, product(fields, "makes"));
    }

    private Product product(Fields fields, String keyword) {
        EntityType type = fields.required(keyword).choose("entity type", scenario.entities());
        return Product.read(
                type, fields.optional("attributes").map(Node::entries).orElse(List.of()), scenario.time());
    }

    private static int count(Node node) {
        return (int) node.integer(1, Integer.MAX_VALUE);
    }

    private Route route(Fields fields) {
        return routes.read(fields.required("to"));
    }

    private WorkTime duration(Node node) {
        return WorkTime.read(node, scenario);
    }
}
