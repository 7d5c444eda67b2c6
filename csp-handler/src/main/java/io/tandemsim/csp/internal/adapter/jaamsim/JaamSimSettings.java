package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What a scenario says under {@code jaamsim}.
 *
 * @param entries the name of the block that each incoming link's entities are put in
 * @param entities each entity type that comes in or goes out
 * @param substream the substream of random numbers for the first replication, if not the model's own
 */
record JaamSimSettings(
        Federate federate,
        Path model,
        Optional<Node> home,
        Map<Link, Node> entries,
        List<Exit> exits,
        Map<EntityType, EntityMapping> entities,
        List<Input> inputs,
        Optional<Integer> substream,
        Duration timeout) {
    private static final List<String> KEYS =
            List.of("model", "home", "entries", "exits", "entities", "inputs", "substream", "timeout", "copies");

    /** JaamSim reaches a substream one step at a time, for each distribution. A million steps take about half a second. */
    private static final int LAST_SUBSTREAM = 1_000_000;

    /** The inputs of JaamSim's {@code Simulation} that Tandem sets, and what the scenario has in their place. */
    private static final Map<String, String> SET_BY_TANDEM = Map.of(
            "RunDuration", "time.end",
            "InitializationDuration", "time.warmup",
            "NumberOfReplications", "replications",
            "GlobalSubstreamSeed", "substream");

    /** What becomes of the entities inside a container that reaches an exit. */
    enum Contents {
        /** The run stops with an error. */
        REFUSE,
        /** The container leaves without them. */
        DISCARD,
        /** They leave one by one, in place of the container. */
        UNPACK
    }

    /** An {@code EntitySink} at which entities go over a link, or else leave the system. Several may name one block. */
    record Exit(Node block, EntityType entity, Optional<Link> link, Contents contents, String blockName) {}

    /** A value that replaces the model's own. */
    record Input(Node object, Node keyword, String value) {}

    static JaamSimSettings read(Scenario scenario, Federate federate) {
        Node settings = federate.settings();
        CommonSettings.refuseSharing(settings, "a JaamSim model has no way to ask for a shared thing");
        Fields fields = settings.fields("a jaamsim federate", KEYS);
        if (scenario.time().secondsInUnit().isEmpty()) {
            throw settings.error(federate.name() + " is a JaamSim model, whose times have units."
                    + " So time.unit must be second, minute, hour, day or week");
        }
        Node model = fields.required("model");
        if (!Files.isRegularFile(model.path())) {
            throw model.error("the model of " + federate.name() + " is missing: there is no file " + model.path());
        }
        Map<EntityType, Node> needPrototypes = new LinkedHashMap<>();
        scenario.linksTo(federate).forEach(link -> needPrototypes.putIfAbsent(link.entity(), link.entry()));
        List<Exit> exits = exits(fields, scenario, federate, needPrototypes);
        return new JaamSimSettings(
                federate,
                model.path(),
                fields.optional("home"),
                entries(fields, scenario.linksTo(federate)),
                exits,
                entities(fields, scenario, needPrototypes, exits),
                inputs(fields),
                fields.optional("substream").map(node -> (int) node.integer(0, LAST_SUBSTREAM)),
                CommonSettings.timeout(fields));
    }

    static List<Node> oneOrMore(Node node) {
        return node.isList() ? node.list() : List.of(node);
    }

    private static List<Node.Entry> entriesOf(Fields fields, String key) {
        return fields.optional(key).map(Node::entries).orElse(List.of());
    }

    private static Map<Link, Node> entries(Fields fields, List<Link> links) {
        Map<String, String> names = new LinkedHashMap<>();
        links.forEach(link -> names.put(link.entry().name(), link.entry().name()));
        Map<String, Node> blocks = new HashMap<>();
        entriesOf(fields, "entries").forEach(entry -> blocks.put(entry.key().choose("entry", names), entry.value()));
        Map<Link, Node> entries = new LinkedHashMap<>();
        links.forEach(link -> entries.put(link, blocks.getOrDefault(link.entry().name(), link.entry())));
        return entries;
    }

    /** Where one block has several exits, their types are told apart by prototype, so they are added to {@code needPrototypes}. */
    private static List<Exit> exits(
            Fields fields, Scenario scenario, Federate federate, Map<EntityType, Node> needPrototypes) {
        List<Exit> exits = new ArrayList<>();
        for (Node.Entry entry : entriesOf(fields, "exits")) {
            List<Node> rules = oneOrMore(entry.value());
            List<EntityType> types = new ArrayList<>();
            for (Node rule : rules) {
                Exit exit = exit(entry.key(), rule, scenario, federate);
                if (types.contains(exit.entity())) {
                    throw rule.error(entry.key().name() + " already has an exit for "
                            + exit.entity().name() + ". To send one type two ways, use a Branch and two sinks");
                }
                types.add(exit.entity());
                exits.add(exit);
                if (rules.size() > 1) {
                    needPrototypes.putIfAbsent(exit.entity(), rule);
                }
            }
        }
        for (Link link : scenario.linksFrom(federate)) {
            if (exits.stream()
                    .noneMatch(exit -> exit.link().filter(link::equals).isPresent())) {
                federate.settings()
                        .warn("nothing will cross the link " + link + ", since 'exits' names no sink for it");
            }
        }
        return exits;
    }

    private static Exit exit(Node block, Node rule, Scenario scenario, Federate federate) {
        Fields fields = rule.fields("an exit", List.of("to", "entity", "contents"));
        Optional<EntityType> type =
                fields.optional("entity").map(node -> node.choose("entity type", scenario.entities()));
        Optional<Link> link = fields.optional("to").map(to -> link(to, type, scenario, federate));
        return new Exit(
                block,
                link.map(Link::entity)
                        .or(() -> type)
                        .orElseThrow(() -> rule.error("an exit needs 'to', the federate that its entities go to; or"
                                + " else 'entity', their type, if they leave the system")),
                link,
                fields.optional("contents")
                        .map(node -> Contents.valueOf(node.keyword("choice", List.of("discard", "unpack"))
                                .toUpperCase(Locale.ROOT)))
                        .orElse(Contents.REFUSE),
                block.name());
    }

    private static Link link(Node to, Optional<EntityType> type, Scenario scenario, Federate federate) {
        String receiver = to.choose("federate", scenario.federates()).name();
        List<Link> links = scenario.linksFrom(federate).stream()
                .filter(link -> link.to().name().equals(receiver))
                .filter(link -> type.map(link.entity()::equals).orElse(true))
                .toList();
        if (links.isEmpty()) {
            throw to.error("no link goes from " + federate.name() + " to " + receiver
                    + type.map(each -> " with the entity " + each.name()).orElse("") + ". Add one under 'links'");
        }
        if (links.size() > 1) {
            throw to.error(
                    "several links go from " + federate.name() + " to " + receiver + ", so this exit needs 'entity'");
        }
        return links.get(0);
    }

    /** A prototype that the scenario does not name has its type's name. An error about it points at where the type is used. */
    private static Map<EntityType, EntityMapping> entities(
            Fields fields, Scenario scenario, Map<EntityType, Node> needPrototypes, List<Exit> exits) {
        Map<String, EntityType> crossing = new LinkedHashMap<>();
        needPrototypes.keySet().forEach(type -> crossing.put(type.name(), type));
        exits.forEach(exit -> crossing.put(exit.entity().name(), exit.entity()));
        Map<EntityType, Node> given = new HashMap<>();
        for (Node.Entry entry : entriesOf(fields, "entities")) {
            EntityType type = entry.key().choose("entity type", scenario.entities());
            if (!crossing.containsKey(type.name())) {
                entry.key().warn(type.name() + " neither comes into this model nor is named by one of its exits");
            }
            given.put(type, entry.value());
        }
        Map<EntityType, EntityMapping> mappings = new LinkedHashMap<>();
        for (EntityType type : crossing.values()) {
            Optional<Node> usual = Optional.ofNullable(needPrototypes.get(type))
                    .map(use -> Node.option(use.place().toString(), type.name(), warning -> {}));
            mappings.put(type, EntityMapping.read(type, Optional.ofNullable(given.get(type)), usual));
        }
        return mappings;
    }

    private static List<Input> inputs(Fields fields) {
        List<Input> inputs = new ArrayList<>();
        for (Node.Entry object : entriesOf(fields, "inputs")) {
            for (Node.Entry input : object.value().entries()) {
                String instead = SET_BY_TANDEM.get(input.key().name());
                if (instead != null && object.key().name().equals("Simulation")) {
                    throw input.key().error("Tandem sets " + input.key().name() + ". Give '" + instead + "' instead");
                }
                Node value = input.value();
                if (!value.isScalar() && (value.isList() || !value.entries().isEmpty())) {
                    throw value.error("write this input as it stands between the braces in a .cfg file, in double"
                            + " quotes, such as \"5 min\" or \"{ 0 h 1 } { 8 h 0 }\"");
                }
                inputs.add(new Input(object.key(), input.key(), value.isScalar() ? value.text() : ""));
            }
        }
        return inputs;
    }
}
