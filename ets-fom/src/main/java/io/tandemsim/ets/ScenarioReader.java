package io.tandemsim.ets;

import io.tandemsim.ets.internal.datafile.ParsedDateTime;
import io.tandemsim.ets.internal.text.ErrorList;
import io.tandemsim.ets.internal.text.PartReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads everything in a scenario file except the federates' own models. */
final class ScenarioReader {
    static final int VERSION = 1;
    static final int MOST_FEDERATES = 10_000;
    static final int MOST_REPLICATIONS = 10_000;

    private static final List<String> KEYS = List.of(
            "version",
            "name",
            "time",
            "seed",
            "replications",
            "entities",
            "federates",
            "links",
            "resources",
            "signals",
            "data",
            "conveyors");

    /** JaamSim is Java code that runs inside Tandem. It has no kind of its own, since a new one would break a user's switch over them. */
    private static final String JAAMSIM = "jaamsim";

    private static final List<String> KINDS = Stream.concat(
                    Stream.of(Federate.Kind.values()).map(Federate.Kind::keyword), Stream.of(JAAMSIM))
            .toList();

    /** Stands in for a {@code time} that is wrong, so that the rest can be checked. */
    private static final Timeline ANY_TIME = new Timeline("minute", new BigDecimal("0.000001"), 0, Timeline.MOST_TICKS);

    private final PartReader parts = new PartReader();

    private ScenarioReader() {}

    /** See {@link Scenario#of(Node, Consumer)}. */
    static Scenario read(Node document, Consumer<Scenario> checkModels) {
        // Check the version first, because a newer format may have keys that this reader would refuse as unknown.
        document.find("version").ifPresent(ScenarioReader::checkVersion);
        ScenarioReader reader = new ScenarioReader();
        Scenario scenario = reader.whatIsRight(document);
        ErrorList errors = reader.parts.errors();
        if (!errors.isEmpty()) {
            errors.check(() -> checkModels.accept(scenario));
            errors.throwIfAny();
        }
        return scenario;
    }

    /** The scenario, less any parts that are wrong. */
    private Scenario whatIsRight(Node document) {
        Fields fields = new Fields(document, "the scenario", KEYS, (error, unread) -> {
            parts.errors().add(error);
            unread.ifPresent(parts::leaveOutSection);
        });
        Optional<Timeline> readTime = parts.timeSetting(() -> Timeline.read(fields.required("time")));
        Timeline time = readTime.orElse(ANY_TIME);
        Optional<ParsedDateTime> start = readTime.flatMap(
                        read -> fields.required("time").find("start"))
                .flatMap(node -> parts.timeSetting(() -> ParsedDateTime.read(node)));
        Map<String, EntityType> entities = new LinkedHashMap<>();
        for (Node.Entry entry : parts.entries(fields.optional("entities"))) {
            parts.named(entry.key(), () -> entityType(entry)).ifPresent(type -> entities.put(type.name(), type));
        }
        Map<String, Shared> shared = SharedReader.read(fields, time, parts);
        Map<String, Federate> federates = federates(fields);
        List<Link> links = new LinkReader(parts, federates, entities, time).read(fields.optional("links"));
        String name = parts.value(fields.optional("name"), Node::name)
                .orElseGet(() -> String.valueOf(document.file().getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
        long seed = parts.value(fields.optional("seed"), node -> node.integer(Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(1L);
        int replications = parts.value(
                        fields.optional("replications"), node -> (int) node.integer(1, MOST_REPLICATIONS))
                .orElse(1);
        return new Scenario(
                name, time, start, new RandomStreams(seed, 1), replications, entities, federates, links, shared);
    }

    private static void checkVersion(Node node) {
        long version = node.integer(1, Long.MAX_VALUE);
        if (version > VERSION) {
            throw node.error("format version " + version + " is newer than this Tandem, which reads version " + VERSION
                    + ". Upgrade Tandem");
        }
    }

    private static EntityType entityType(Node.Entry entry) {
        ErrorList errors = new ErrorList();
        List<EntityType.Attribute> attributes = new ArrayList<>();
        for (Node.Entry attribute : entry.value().entries()) {
            errors.attempt(() -> AttributeReader.declaration(attribute)).ifPresent(attributes::add);
        }
        errors.throwIfAny();
        return new EntityType(entry.key().name(), List.copyOf(attributes));
    }

    /** With no federates there is nothing more to check, so that error ends the reading. */
    private Map<String, Federate> federates(Fields scenario) {
        List<Node.Entry> entries = parts.errors()
                .attempt(() -> federateEntries(scenario.required("federates")))
                .orElse(List.of());
        if (entries.isEmpty()) {
            parts.errors().throwIfAny();
        }
        Map<String, Federate> federates = new LinkedHashMap<>();
        for (Node.Entry entry : entries) {
            parts.named(entry.key(), () -> federate(entry, federates.size()))
                    .ifPresent(federate -> federates.put(federate.name(), federate));
        }
        return federates;
    }

    private static List<Node.Entry> federateEntries(Node node) {
        if (node.entries().isEmpty() || node.entries().size() > MOST_FEDERATES) {
            throw node.error("a scenario needs from 1 to " + MOST_FEDERATES + " federates");
        }
        return node.entries();
    }

    private static Federate federate(Node.Entry entry, int index) {
        String name = entry.key().name();
        if (name.startsWith("(")) {
            throw entry.key().error("a federate's name cannot start with '(', which marks Tandem's own roles");
        }
        Fields fields = entry.value().fields("federate '" + name + "'", KINDS);
        String keyword = fields.oneOf(KINDS);
        Federate.Kind kind =
                keyword.equals(JAAMSIM) ? Federate.Kind.JAVA : Federate.Kind.valueOf(keyword.toUpperCase(Locale.ROOT));
        if (kind == Federate.Kind.EXTERNAL) {
            checkExternal(fields.required(keyword));
        }
        return new Federate(name, index, kind, fields.required(keyword), keyword);
    }

    /**
     * Checks that an external federate has no settings. An empty value, an empty map and {@code true} are all accepted.
     */
    private static void checkExternal(Node settings) {
        if (settings.isScalar()
                ? !settings.text().equalsIgnoreCase("true")
                : !settings.entries().isEmpty()) {
            throw settings.error("an external federate has no settings. Write 'external: {}'");
        }
    }
}
