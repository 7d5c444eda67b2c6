package io.tandemsim.cspe.internal.model;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Distribution;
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

/** Finds a loop that an entity could go round without any time passing, which could stop the clock for good. */
public final class ZeroTimeLoopCheck {
    private final Map<FlowGraph.Stop, Set<FlowGraph.Stop>> timeless = new LinkedHashMap<>();
    private final Map<FlowGraph.Stop, Place> places = new HashMap<>();

    public ZeroTimeLoopCheck(Collection<ModelSpec> models) {
        for (ModelSpec model : models) {
            model.flow().moves().forEach((stop, next) -> {
                if (stop instanceof FlowGraph.Crossing crossing
                        && crossing.link().travel().takesNoTime()) {
                    timeless.put(stop, next);
                    places.put(stop, crossing.link().place());
                } else if (stop instanceof FlowGraph.Visit visit
                        && takesNoTime(requireNonNull(model.blocks().get(visit.block())))) {
                    timeless.put(stop, next);
                    places.put(
                            stop,
                            requireNonNull(model.blocks().get(visit.block())).place());
                }
            });
        }
    }

    private static boolean takesNoTime(BlockSpec block) {
        return block instanceof BlockSpec.Update
                || (block instanceof BlockSpec.Timed timed
                        && timed.durations().stream().allMatch(Distribution::takesNoTime));
    }

    /** A depth-first search with a stack of its own, since a chain of blocks can be far longer than the thread's. */
    public void refuse() {
        Set<FlowGraph.Stop> seen = new HashSet<>();
        Deque<FlowGraph.Stop> path = new ArrayDeque<>();
        Map<FlowGraph.Stop, Iterator<FlowGraph.Stop>> onPath = new HashMap<>();
        Iterator<FlowGraph.Stop> roots = timeless.keySet().iterator();
        while (roots.hasNext() || !path.isEmpty()) {
            Iterator<FlowGraph.Stop> choices = path.isEmpty() ? roots : requireNonNull(onPath.get(path.getLast()));
            if (!choices.hasNext()) {
                onPath.remove(path.removeLast());
                continue;
            }
            FlowGraph.Stop stop = choices.next();
            if (onPath.containsKey(stop)) {
                throw loop(path.stream().dropWhile(each -> !each.equals(stop)).toList());
            }
            Set<FlowGraph.Stop> next = timeless.get(stop);
            if (next != null && seen.add(stop)) {
                path.addLast(stop);
                onPath.put(stop, next.iterator());
            }
        }
    }

    private ScenarioException loop(List<FlowGraph.Stop> stops) {
        List<String> names = new ArrayList<>();
        for (FlowGraph.Stop stop : stops) {
            if (stop instanceof FlowGraph.Visit visit) {
                names.add(visit.federate() + "." + visit.block());
            }
        }
        return new ScenarioException(
                requireNonNull(places.get(stops.get(0))),
                "the loop " + String.join(" -> ", names) + " -> " + names.get(0)
                        + " takes no time, so an entity could go round it for ever at one instant."
                        + " Give one of its blocks or links a duration above 0");
    }
}
