package io.tandemsim.ets;

import io.tandemsim.ets.internal.datafile.ParsedDateTime;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A scenario, which defines a federation: which federates take part, what they exchange, and for how long. */
public final class Scenario {
    private final String name;
    private final Timeline time;
    private final Optional<ParsedDateTime> start;
    private final RandomStreams streams;
    private final int replications;
    private final Map<String, EntityType> entities;
    private final Map<String, Federate> federates;
    private final List<Link> links;
    private final Map<String, Shared> shared;
    private final Map<Federate, List<Link>> outgoing;
    private final Map<Federate, List<Link>> incoming;

    Scenario(
            String name,
            Timeline time,
            Optional<ParsedDateTime> start,
            RandomStreams streams,
            int replications,
            Map<String, EntityType> entities,
            Map<String, Federate> federates,
            List<Link> links,
            Map<String, Shared> shared) {
        this.name = name;
        this.time = time;
        this.start = start;
        this.streams = streams;
        this.replications = replications;
        this.entities = Collections.unmodifiableMap(entities);
        this.federates = Collections.unmodifiableMap(federates);
        this.links = List.copyOf(links);
        this.shared = Collections.unmodifiableMap(shared);
        this.outgoing = links.stream().collect(Collectors.groupingBy(Link::from, Collectors.toUnmodifiableList()));
        this.incoming = links.stream().collect(Collectors.groupingBy(Link::to, Collectors.toUnmodifiableList()));
    }

    /**
     * Checks and reads a scenario. It opens no model file, so a partner's model need not be at hand.
     *
     * @param document the scenario file, from {@link Node#read}
     * @throws ScenarioException if anything in it is wrong
     */
    public static Scenario of(Node document) {
        return of(document, partial -> {});
    }

    /**
     * Reads a scenario as {@link #of(Node)} does, but if it is wrong, has its models checked too, so that all errors come at once.
     *
     * @param checkModels is called only if the scenario is wrong, with the parts of it that are right. The errors that it throws are
     *     added to the scenario's, except those that follow from them
     */
    public static Scenario of(Node document, Consumer<Scenario> checkModels) {
        return ScenarioReader.read(document, checkModels);
    }

    public String name() {
        return name;
    }

    public Timeline time() {
        return time;
    }

    public long seed() {
        return streams.seed();
    }

    /** How many independent runs the scenario asks for. */
    public int replications() {
        return replications;
    }

    /** The same scenario with the random streams of one replication, counted from 1. */
    public Scenario replication(int number) {
        return new Scenario(
                name, time, start, new RandomStreams(seed(), number), 1, entities, federates, links, shared);
    }

    /** The random streams of the first replication, or of the one that was chosen with {@link #replication}. */
    public RandomStreams streams() {
        return streams;
    }

    /** The date and time of day at time 0, as {@code time.start} gives it. */
    public Optional<LocalDateTime> startsAt() {
        return start.map(ParsedDateTime::local);
    }

    /** The offset from UTC that is written in {@code time.start}. */
    public Optional<ZoneOffset> startOffset() {
        return start.flatMap(ParsedDateTime::offset);
    }

    Optional<ParsedDateTime> start() {
        return start;
    }

    /** Entity types by name, in file order. */
    public Map<String, EntityType> entities() {
        return entities;
    }

    /** Federates by name, in file order. */
    public Map<String, Federate> federates() {
        return federates;
    }

    /** Links in file order. */
    public List<Link> links() {
        return links;
    }

    public List<Link> linksFrom(Federate federate) {
        return outgoing.getOrDefault(federate, List.of());
    }

    public List<Link> linksTo(Federate federate) {
        return incoming.getOrDefault(federate, List.of());
    }

    /** The resources, signals, data and conveyors, by name. */
    public Map<String, Shared> shared() {
        return shared;
    }
}
