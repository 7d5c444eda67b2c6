package io.tandemsim.ets;

import io.tandemsim.ets.internal.datafile.ParsedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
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
    private static final List<String> LINK_KEYS =
            List.of("from", "to", "entity", "entry", "travel", "priority", "lookahead");
    private static final List<String> KINDS =
            Stream.of(Federate.Kind.values()).map(Federate.Kind::keyword).toList();

    private ScenarioReader() {}

    static Scenario read(Node document) {
        // Check the version first, because a newer format may have keys that this reader would refuse as unknown.
        document.find("version").ifPresent(ScenarioReader::checkVersion);
        Fields fields = document.fields("the scenario", KEYS);
        Timeline time = Timeline.read(fields.required("time"));
        Map<String, EntityType> entities = new LinkedHashMap<>();
        for (Node.Entry entry : fields.entries("entities")) {
            entities.put(entry.key().name(), entityType(entry));
        }
        Map<String, Shared> shared = SharedReader.read(fields, time);
        Map<String, Federate> federates = federates(fields.required("federates"));
        List<Link> links = new ArrayList<>();
        for (Node link : fields.optional("links").map(Node::list).orElse(List.of())) {
            links.add(link(link, links.size(), federates, entities, time));
        }
        refuseRepeats(links);
        String name = fields.optional("name")
                .map(Node::name)
                .orElseGet(() -> String.valueOf(document.file().getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));
        long seed = fields.optional("seed")
                .map(node -> node.integer(Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(1L);
        int replications = fields.optional("replications")
                .map(node -> (int) node.integer(1, MOST_REPLICATIONS))
                .orElse(1);
        Optional<ParsedDateTime> start = fields.required("time")
                .find("start")
                .map(node -> ParsedDateTime.read(
                        node,
                        ParsedDateTime.isMonthFirst(List.of(node), "Write the date year first, as in 2026-03-31")));
        return new Scenario(
                name,
                time,
                start,
                new RandomStreams(seed, 1),
                replications,
                entities,
                federates,
                ranked(links),
                shared);
    }

    private static void checkVersion(Node node) {
        long version = node.integer(1, Long.MAX_VALUE);
        if (version > VERSION) {
            throw node.error("format version " + version + " is newer than this Tandem, which reads version " + VERSION
                    + ". Upgrade Tandem");
        }
    }

    private static EntityType entityType(Node.Entry entry) {
        return new EntityType(
                entry.key().name(),
                entry.value().entries().stream()
                        .map(AttributeReader::declaration)
                        .toList());
    }

    private static Map<String, Federate> federates(Node node) {
        if (node.entries().isEmpty() || node.entries().size() > MOST_FEDERATES) {
            throw node.error("a scenario needs from 1 to " + MOST_FEDERATES + " federates");
        }
        Map<String, Federate> federates = new LinkedHashMap<>();
        for (Node.Entry entry : node.entries()) {
            String name = entry.key().name();
            if (name.startsWith("(")) {
                throw entry.key().error("a federate's name cannot start with '(', which marks Tandem's own roles");
            }
            Fields fields = entry.value().fields("federate '" + name + "'", KINDS);
            String keyword = fields.oneOf(KINDS);
            Federate.Kind kind = Federate.Kind.valueOf(keyword.toUpperCase(Locale.ROOT));
            if (kind == Federate.Kind.EXTERNAL) {
                checkExternal(fields.required(keyword));
            }
            federates.put(name, new Federate(name, federates.size(), kind, fields.required(keyword)));
        }
        return federates;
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

    private static Link link(
            Node node, int index, Map<String, Federate> federates, Map<String, EntityType> entities, Timeline time) {
        Fields fields = node.fields("a link", LINK_KEYS);
        Federate from = fields.required("from").choose("federate", federates);
        Federate to = fields.required("to").choose("federate", federates);
        if (from.equals(to)) {
            throw node.error("a link must join two federates, but both ends are " + from.name()
                    + ". Within a model, route to the block, through a delay if it takes time");
        }
        Node entry = fields.required("entry");
        entry.name();
        return new Link(
                index,
                index,
                from,
                to,
                fields.required("entity").choose("entity type", entities),
                entry,
                fields.optional("travel")
                        .map(travel -> Distribution.read(travel, time))
                        .orElse(Distribution.ZERO),
                fields.optional("priority")
                        .map(priority -> (int) priority.integer(Integer.MIN_VALUE, Integer.MAX_VALUE))
                        .orElse(0),
                fields.optional("lookahead")
                        .map(lookahead -> OptionalLong.of(time.ticks(lookahead)))
                        .orElse(OptionalLong.empty()),
                node.place());
    }

    private static void refuseRepeats(List<Link> links) {
        Map<List<String>, Link> byClass = new HashMap<>();
        for (Link link : links) {
            Link earlier = byClass.put(Ets.classPath(link), link);
            if (earlier == null) {
                continue;
            }
            String problem = earlier.entity().equals(link.entity())
                    ? "repeated link " + link + ", first given on line "
                    : "link " + link + " would get the same ETS class name as " + earlier + " on line ";
            throw new ScenarioException(link.place(), problem + earlier.place().line());
        }
    }

    private static List<Link> ranked(List<Link> links) {
        List<Link> byTurn = new ArrayList<>(links);
        byTurn.sort(Comparator.comparingInt(Link::priority).reversed().thenComparingInt(Link::index));
        List<Link> ranked = new ArrayList<>(links);
        for (int rank = 0; rank < byTurn.size(); rank++) {
            Link link = byTurn.get(rank);
            ranked.set(link.index(), link.ranked(rank));
        }
        return ranked;
    }
}
