package io.tandemsim.cli.internal.bottleneck;

import io.tandemsim.cli.internal.bottleneck.Constraint.Kind;
import io.tandemsim.csp.FlowMap;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A whole federation as one graph of blocks and shared things, with the flows and loads that a run measured. */
final class FlowNetwork {
    /** The types of block whose utilisation says how full they are, and not how busy. */
    private static final Set<String> NOT_STATIONS = Set.of("store", "level", "tally", "sink");

    /** An entry with no figures is taken to be busier than anything that has room to spare, but not to be full. */
    private static final double LOAD_OF_ENTRY = 0.9;

    private static final double STANDING_QUEUE = 0.5;

    private final Scenario scenario;
    private final Map<String, Vertex> vertices = new LinkedHashMap<>();
    private final List<String> unseen = new ArrayList<>();

    FlowNetwork(Scenario scenario, Map<Federate, Results> results, Map<Link, Double> delivered) {
        this.scenario = scenario;
        scenario.shared().values().forEach(this::addShared);
        results.forEach((federate, own) -> own.blocks().forEach(block -> addBlock(federate, block)));
        for (Link link : scenario.links()) {
            entry(link);
        }
        results.values().forEach(own -> own.shared().forEach(this::addUsage));
        for (Federate federate : scenario.federates().values()) {
            Results own = results.get(federate);
            if (own == null
                    || (federate.kind() != Federate.Kind.MODEL && own.flowMap().equals(FlowMap.UNKNOWN))) {
                unseen.add(federate.name());
                if (own != null) {
                    guessFlows(federate, own, delivered);
                }
            } else {
                addFlows(federate, own.flowMap());
            }
        }
        vertices.values().forEach(FlowNetwork::addBacklogWithoutQueue);
    }

    Collection<Vertex> vertices() {
        return vertices.values();
    }

    List<String> unseen() {
        return unseen;
    }

    private Vertex vertex(String key, String federate) {
        return vertices.computeIfAbsent(key, name -> new Vertex(name, federate));
    }

    private Vertex block(Federate federate, String block) {
        return vertex(federate.name() + "." + block, federate.name());
    }

    private Vertex entry(Link link) {
        return block(link.to(), link.entry().name());
    }

    private void addShared(Shared shared) {
        Vertex vertex = new Vertex(shared.name(), "");
        vertex.kind = switch (shared.kind()) {
            case RESOURCE -> Kind.RESOURCE;
            case CONVEYOR -> Kind.CONVEYOR;
            case DATA -> Kind.DATA;
            case PLACES, SIGNAL -> null;
        };
        vertices.put(shared.toString(), vertex);
    }

    private void addBlock(Federate federate, Results.Block block) {
        Vertex vertex = block(federate, block.name());
        vertex.type = block.type();
        vertex.count = figure(block, "count") + (block.type().equals("update") ? figure(block, "refused") : 0);
        vertex.meanQueue = figure(block, "queue.mean");
        double load = figure(block, "utilisation");
        if (block.figures().containsKey("utilisation")
                && load >= 0
                && load <= 1 + Vertex.SLIGHT
                && !NOT_STATIONS.contains(block.type())) {
            vertex.kind = block.figures().containsKey("servers.mean") ? Kind.SHIFTS : Kind.SERVERS;
            vertex.load = load;
            vertex.hidesQueue = !block.figures().containsKey("queue.mean");
        }
        if (vertex.kind != null || block.type().equals("conveyor")) {
            vertex.backlog = backlog(block, load);
        }
    }

    private void addUsage(Results.Block usage) {
        Shared shared = scenario.shared().get(usage.name());
        Vertex vertex = shared == null ? places(vertex(usage.name(), "")) : vertex(shared.toString(), "");
        vertex.type = usage.type();
        vertex.load = Math.max(vertex.load, figure(usage, "utilisation"));
        vertex.meanQueue = figure(usage, "queue.mean");
    }

    private static Vertex places(Vertex entry) {
        if (entry.places == null) {
            entry.places = new Vertex(entry.name, entry.federate);
            entry.places.kind = Kind.PLACES;
            if (entry.kind == null && !entry.type.equals("conveyor")) {
                entry.kind = Kind.ENTRY;
                entry.load = LOAD_OF_ENTRY;
            }
        }
        return entry.places;
    }

    private void addFlows(Federate federate, FlowMap map) {
        for (FlowMap.Flow flow : map.flows()) {
            Vertex from = vertex(flow.from(), federate.name());
            from.connect(
                    vertex(flow.to(), federate.name()),
                    flow.entity(),
                    flow.count() / Math.max(1, from.count),
                    (double) flow.lost(),
                    flow.blocked());
        }
        map.dependencies()
                .forEach(each ->
                        vertex(each.waiter(), federate.name()).dependOn(vertex(each.awaited(), federate.name())));
        map.parts()
                .forEach(part -> vertex(part.assembly(), federate.name()).parts.put(part.entity(), part.number()));
    }

    /**
     * A package that does not tell its routes is taken for one line of stations, each of which finishes no more than the
     * one before. If they really work side by side, an overloaded station that comes last is a bottleneck all the same.
     */
    private void guessFlows(Federate federate, Results own, Map<Link, Double> delivered) {
        List<Vertex> line = new ArrayList<>(own.blocks().stream()
                .map(block -> block(federate, block.name()))
                .filter(vertex -> vertex.kind == Kind.SERVERS || vertex.kind == Kind.SHIFTS)
                .sorted(Comparator.comparingDouble(vertex -> -vertex.count))
                .toList());
        Vertex exit = vertex("(" + federate.name() + ")", federate.name());
        exit.hidesQueue = true;
        addExits(exit, federate, own, delivered);
        double blocked = Math.min(1, exit.blocked());
        line.add(exit);
        for (int i = 0; i + 1 < line.size(); i++) {
            line.get(i).connect(line.get(i + 1), "", 1, 0, 0);
            line.get(i).dependOn(exit);
            // A queue that never clears and never grows may be turning entities away, or be part of a closed loop.
            line.get(i).hidesQueue |= line.get(i).isFull() && line.get(i).meanQueue >= STANDING_QUEUE;
            // A package counts a server as busy while it holds an entity that cannot leave.
            line.get(i).load *= 1 - blocked;
        }
        addLosses(federate, own, line);
        scenario.linksTo(federate).stream()
                .map(this::entry)
                .distinct()
                .filter(entry -> !line.contains(entry) && !entry.type.equals("sink"))
                .forEach(entry -> entry.connect(line.get(0), "", 1, 0, 0));
        for (Results.Block usage : own.shared()) {
            Shared shared = scenario.shared().get(usage.name());
            if (shared != null && shared.kind() != Shared.Kind.SIGNAL) {
                Vertex used = vertex(shared.toString(), "");
                exit.dependOn(used);
                line.stream()
                        .filter(station -> station.kind != null && station.isTiedTo(used))
                        .forEach(station -> station.dependOn(used));
            }
        }
    }

    /** A package does not say where it lost entities, so the cause is its first station, or any that is full. */
    private void addLosses(Federate federate, Results own, List<Vertex> line) {
        double lost = own.blocks().stream()
                .mapToDouble(block -> figure(block, "lost"))
                .sum();
        if (lost > 0) {
            Vertex source = vertex("(" + federate.name() + " source)", federate.name());
            source.type = "source";
            source.count = line.get(0).count + lost;
            source.connect(line.get(0), "", 1, lost, 0);
            line.stream().filter(Vertex::isFull).forEach(source::dependOn);
        }
    }

    private void addExits(Vertex exit, Federate federate, Results own, Map<Link, Double> delivered) {
        Timeline time = scenario.time();
        double afterWarmUp = (double) (time.end() - time.warmup()) / time.end();
        List<Vertex> sinks = own.blocks().stream()
                .filter(block -> block.type().equals("sink"))
                .map(block -> block(federate, block.name()))
                .toList();
        List<Link> links = scenario.linksFrom(federate);
        exit.count = Math.max(
                1,
                sinks.stream().mapToDouble(sink -> sink.count).sum()
                        + links.stream()
                                .mapToDouble(link -> afterWarmUp * delivered.getOrDefault(link, 0.0))
                                .sum());
        sinks.forEach(sink -> exit.connect(sink, "", sink.count / exit.count, 0, 0));
        for (Link link : links) {
            Vertex places = entry(link).places;
            exit.connect(
                    entry(link),
                    link.entity().name(),
                    afterWarmUp * delivered.getOrDefault(link, 0.0) / exit.count,
                    0,
                    places == null ? 0 : places.meanQueue);
        }
    }

    /** Some blocks hold any number of entities, but have no queue. A number that grows steadily ends at twice its mean. */
    private static void addBacklogWithoutQueue(Vertex vertex) {
        if (vertex.kind == null && !vertex.type.equals("conveyor")) {
            vertex.backlog = 2 * vertex.blocked();
            if (vertex.type.equals("update")) {
                vertex.backlog = Math.max(vertex.backlog, vertex.arrivals() - vertex.count);
            }
        }
    }

    /**
     * The part of a queue that was never cleared in the last quarter of the run. So a rush that passes does not count,
     * and nor does a queue that is merely as long as it was when the warm-up ended.
     */
    private double backlog(Results.Block block, double load) {
        Results.Series series = block.series().get(Results.Series.QUEUE);
        if (series == null || series.values().isEmpty()) {
            return load >= Vertex.FULL ? 2 * figure(block, "queue.mean") : 0;
        }
        List<Double> queue = series.values();
        int last = queue.size() - 1;
        int first = (int)
                Math.min(last, scenario.time().units((double) scenario.time().warmup()) / series.step());
        double standing = queue.subList(last - (last - first) / 4, last + 1).stream()
                .mapToDouble(length -> length)
                .min()
                .orElseThrow();
        return Math.min(standing, Math.abs(queue.get(last) - (first == 0 ? 0 : queue.get(first))));
    }

    private static double figure(Results.Block block, String name) {
        double value = block.figures().getOrDefault(name, 0).doubleValue();
        return Double.isFinite(value) ? value : 0;
    }
}
