package io.tandemsim.cspe.internal.model;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refuses a loop that an entity could go round in zero time, because the simulation clock might then never advance. */
public final class ZeroTimeLoopCheck {
    private final Map<FlowGraph.Location, Set<FlowGraph.Location>> zeroTimeMoves = new LinkedHashMap<>();
    private final Map<FlowGraph.Location, Place> places = new HashMap<>();
    private final Set<FlowGraph.Location> timedByAttribute = new HashSet<>();

    public ZeroTimeLoopCheck(Collection<ModelSpec> models) {
        for (ModelSpec model : models) {
            model.flow().moves().forEach((location, next) -> {
                if (location instanceof FlowGraph.OnLink onLink
                        && onLink.link().travel().takesNoTime()) {
                    zeroTimeMoves.put(location, next);
                    places.put(location, onLink.link().place());
                } else if (location instanceof FlowGraph.AtBlock atBlock
                        && takesNoTime(requireNonNull(model.blocks().get(atBlock.block())))) {
                    zeroTimeMoves.put(location, next);
                    BlockSpec block = requireNonNull(model.blocks().get(atBlock.block()));
                    places.put(location, block.place());
                    if (block instanceof BlockSpec.Timed timed
                            && timed.durations().stream()
                                    .anyMatch(time -> time.attribute().isPresent())) {
                        timedByAttribute.add(location);
                    }
                }
            });
        }
    }

    private static boolean takesNoTime(BlockSpec block) {
        return block instanceof BlockSpec.Update
                || (block instanceof BlockSpec.Timed timed
                        && timed.durations().stream().allMatch(WorkTime::mayAlwaysBeZero));
    }

    /**
     * Throws a {@link ScenarioException} for the first such loop. The depth-first search keeps its own stack, because a
     * long chain of blocks would overflow the thread's stack.
     */
    public void check() {
        Set<FlowGraph.Location> seen = new HashSet<>();
        Deque<FlowGraph.Location> path = new ArrayDeque<>();
        Map<FlowGraph.Location, Iterator<FlowGraph.Location>> onPath = new HashMap<>();
        Iterator<FlowGraph.Location> roots = zeroTimeMoves.keySet().iterator();
        while (roots.hasNext() || !path.isEmpty()) {
            Iterator<FlowGraph.Location> choices = path.isEmpty() ? roots : requireNonNull(onPath.get(path.getLast()));
            if (!choices.hasNext()) {
                onPath.remove(path.removeLast());
                continue;
            }
            FlowGraph.Location location = choices.next();
            if (onPath.containsKey(location)) {
                throw loop(
                        path.stream().dropWhile(each -> !each.equals(location)).toList());
            }
            Set<FlowGraph.Location> next = zeroTimeMoves.get(location);
            if (next != null && seen.add(location)) {
                path.addLast(location);
                onPath.put(location, next.iterator());
            }
        }
    }

    private ScenarioException loop(List<FlowGraph.Location> locations) {
        List<String> names = new ArrayList<>();
        for (FlowGraph.Location location : locations) {
            if (location instanceof FlowGraph.AtBlock atBlock) {
                names.add(atBlock.federate() + "." + atBlock.block());
            }
        }
        return new ScenarioException(
                requireNonNull(places.get(locations.get(0))),
                "the loop " + String.join(" -> ", names) + " -> " + names.get(0)
                        + " takes no time, so an entity could go round it for ever at one instant."
                        + " Give one of its blocks or links a duration above 0"
                        + (locations.stream().anyMatch(timedByAttribute::contains)
                                ? ". An attribute may be 0, unless the duration has a 'min', as in {attribute: work, min: 1}"
                                : ""));
    }
}
