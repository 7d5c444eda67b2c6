package io.tandemsim.cspe.internal.model;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Timeline;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Every path that entities can take through one model, found by following the routes from its sources and incoming
 * links. Building the graph checks each route against the entity types that can reach it, and finds the blocks that
 * feed each outgoing link.
 */
final class FlowGraph {
    /** A vertex of the graph: somewhere an entity can be. Immutable, so any thread may use it. */
    sealed interface Location {}

    /** An entity of one type at a block. {@code source} is the federate that the entity last came from. */
    record AtBlock(String federate, String block, EntityType type, String source) implements Location {}

    /** An entity on a link. */
    record OnLink(Link link) implements Location {}

    private final Federate federate;
    private final Timeline time;
    private final Map<String, BlockSpec> blocks;
    private final Map<Location, Set<Location>> moves = new LinkedHashMap<>();
    private final Map<Link, Set<String>> feeders = new HashMap<>();
    private final IdentityHashMap<Route.Change, Map<EntityType, EntityConversion>> conversions =
            new IdentityHashMap<>();
    private final Deque<AtBlock> unexplored = new ArrayDeque<>();

    FlowGraph(Federate federate, Timeline time, Map<String, BlockSpec> blocks, Map<Link, BlockSpec> entries) {
        this.federate = federate;
        this.time = time;
        this.blocks = blocks;
        for (BlockSpec block : blocks.values()) {
            if (block instanceof BlockSpec.Source source) {
                discover(new AtBlock(
                        federate.name(), source.name(), source.product().type(), federate.name()));
            }
        }
        entries.forEach((link, block) -> {
            AtBlock entry =
                    enter(block, link.entity(), link.from().name(), link.entry().place());
            moves.put(new OnLink(link), Set.of(entry));
        });
        while (!unexplored.isEmpty()) {
            explore(unexplored.remove());
        }
    }

    /** The locations that can follow each location. A path that leaves on a link continues in the receiver's graph. */
    Map<Location, Set<Location>> moves() {
        return moves;
    }

    /** The blocks that can send an entity over an outgoing link. */
    List<BlockSpec> feeders(Link link) {
        return feeders.getOrDefault(link, Set.of()).stream().map(this::block).toList();
    }

    EntityConversion conversion(Route.Change change, EntityType type) {
        return requireNonNull(requireNonNull(conversions.get(change)).get(type));
    }

    private void explore(AtBlock visit) {
        BlockSpec block = block(visit.block());
        if (block instanceof BlockSpec.Station station && station.recipe().isPresent()) {
            follow(visit, station.to(), station.recipe().get().makes().type(), federate.name());
        } else if (block instanceof BlockSpec.Routed routed) {
            checkAttributes(routed, visit.type());
            routed.routes().forEach(route -> follow(visit, route, visit.type(), visit.source()));
        }
    }

    /** Refuses an entity type that lacks an attribute which the block uses. An assembly was checked as it was read. */
    private static void checkAttributes(BlockSpec block, EntityType type) {
        if (block instanceof BlockSpec.Timed timed) {
            timed.durations().forEach(duration -> duration.check(type));
        }
        if (block instanceof BlockSpec.Station station) {
            station.order().ifPresent(order -> order.check(type));
        }
        if (block instanceof BlockSpec.Update update) {
            update.target().check(type);
            update.amount().check(type);
            update.read().ifPresent(attribute -> AttributeLookup.checkNumeric(type, attribute));
        }
    }

    private void follow(AtBlock from, Route route, EntityType type, String source) {
        Set<Location> next = requireNonNull(moves.get(from));
        if (route instanceof Route.If test) {
            test.value().check(type);
            test.atLeast().check(type);
        }
        if (route instanceof Route.ToBlock target) {
            next.add(enter(block(target.block()), type, source, target.place()));
        } else if (route instanceof Route.ToFederate target) {
            Link link = link(target, type);
            feeders.computeIfAbsent(link, key -> new LinkedHashSet<>()).add(from.block());
            next.add(new OnLink(link));
        } else if (route instanceof Route.Change change) {
            EntityConversion conversion = conversions
                    .computeIfAbsent(change, key -> new HashMap<>())
                    .computeIfAbsent(type, key -> new EntityConversion(change, type, time));
            follow(from, change.to(), conversion.product().type(), source);
        } else if (route instanceof Route.By by) {
            new CaseTable(by, type).possibleBranches(source).forEach(branch -> follow(from, branch, type, source));
        } else {
            route.branches().forEach(branch -> follow(from, branch, type, source));
        }
    }

    private Link link(Route.ToFederate target, EntityType type) {
        Link link = target.links().get(type);
        if (link == null) {
            String to = target.federate().name();
            String carried =
                    target.links().keySet().stream().map(EntityType::name).collect(Collectors.joining(", "));
            throw new ScenarioException(
                    target.place(),
                    "missing link: " + type.name() + " is routed from " + federate.name() + " to " + to + ", but "
                            + (carried.isEmpty() ? "no link goes there" : "the links there carry only " + carried)
                            + ". Add {from: " + federate.name() + ", to: " + to + ", entity: " + type.name()
                            + ", entry: ...} under 'links'");
        }
        return link;
    }

    private AtBlock enter(BlockSpec block, EntityType type, String source, Place place) {
        if (block instanceof BlockSpec.Source) {
            throw new ScenarioException(place, "'" + block.name() + "' is a source, so nothing can be sent to it");
        }
        if (block instanceof BlockSpec.Station station
                && station.recipe()
                        .filter(recipe -> !recipe.needs().containsKey(type))
                        .isPresent()) {
            throw new ScenarioException(
                    place, type.name() + " can be sent to '" + block.name() + "', but is not among its 'needs'");
        }
        return discover(new AtBlock(federate.name(), block.name(), type, source));
    }

    private AtBlock discover(AtBlock visit) {
        if (moves.putIfAbsent(visit, new LinkedHashSet<>()) == null) {
            unexplored.add(visit);
        }
        return visit;
    }

    private BlockSpec block(String name) {
        return requireNonNull(blocks.get(name));
    }
}
