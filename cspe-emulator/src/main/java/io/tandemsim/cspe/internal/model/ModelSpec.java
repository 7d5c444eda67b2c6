package io.tandemsim.cspe.internal.model;

import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Shared;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One federate's model, read and checked.
 *
 * @param blocks the blocks by name, in file order
 * @param signals by block name, for the blocks that obey or raise a signal
 * @param entries the block that each incoming link delivers to
 */
public record ModelSpec(
        Federate federate,
        Map<String, BlockSpec> blocks,
        Map<String, SignalSpec> signals,
        Map<Link, BlockSpec> entries,
        FlowGraph flow) {
    /** The shared state that the model uses, and the capacity of each bounded block that a link delivers to. */
    public Interests interests() {
        Stream<Shared> used = Stream.concat(
                blocks.values().stream().flatMap(ModelSpec::usedBy),
                signals.values().stream().flatMap(SignalSpec::signals));
        Map<String, Long> capacities = new HashMap<>();
        for (BlockSpec entry : entries.values()) {
            if (entry instanceof BlockSpec.Queued queued && queued.isBounded()) {
                capacities.put(entry.name(), queued.capacity());
            }
        }
        return new Interests(used.map(Shared::name).collect(Collectors.toSet()), capacities, true);
    }

    private static Stream<Shared> usedBy(BlockSpec block) {
        List<Shared> used = new ArrayList<>();
        if (block instanceof BlockSpec.Station station) {
            station.resource().ifPresent(used::add);
        } else if (block instanceof BlockSpec.Update update) {
            used.add(update.target().shared());
        } else if (block instanceof BlockSpec.Conveyor section) {
            used.add(section.conveyor());
        }
        if (block instanceof BlockSpec.Routed routed) {
            routed.routes().stream()
                    .flatMap(Route::flatten)
                    .filter(Route.If.class::isInstance)
                    .forEach(test -> used.add(((Route.If) test).value().shared()));
        }
        return used.stream();
    }

    /** What an {@code as} or {@code set} route does to a type of entity that can reach it. */
    public EntityConversion conversion(Route.Change change, EntityType type) {
        return flow.conversion(change, type);
    }

    /** How early the model announces departures over a link: the least notice among the blocks that feed the link. */
    public Notice notice(Link link) {
        return flow.feeders(link).stream()
                .map(ModelSpec::noticeFrom)
                .min(Comparator.comparingLong(Notice::ticks))
                .orElse(Notice.UNUSED);
    }

    private static Notice noticeFrom(BlockSpec block) {
        if (!(block instanceof BlockSpec.Timed timed)) {
            return new Notice(
                    0, "straight from " + (block instanceof BlockSpec.Source ? "source " : "") + block.name());
        }
        if (timed.to().flatten().anyMatch(Route.If.class::isInstance)) {
            return new Notice(0, "the route of " + block.name() + " has an 'if', which must wait for the end");
        }
        if (!timed.canAnnounce()) {
            return new Notice(0, "entities can overtake at " + block.name() + ", so its cycle must wait for the end");
        }
        boolean fixed = timed.durations().stream().allMatch(WorkTime::isFixed);
        return new Notice(
                timed.durations().stream().mapToLong(WorkTime::least).sum(),
                (fixed ? "work at " : "least work at ") + block.name());
    }
}
