package io.tandemsim.cspe;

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
final class TimelessLoops {
    private final Map<Flow.Stop, Set<Flow.Stop>> timeless = new LinkedHashMap<>();
    private final Map<Flow.Stop, Place> places = new HashMap<>();

    TimelessLoops(Collection<Model> models) {
        for (Model model : models) {
            model.flow().moves().forEach((stop, next) -> {
                if (stop instanceof Flow.Crossing crossing
                        && crossing.link().travel().takesNoTime()) {
                    timeless.put(stop, next);
                    places.put(stop, crossing.link().place());
                } else if (stop instanceof Flow.Visit visit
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
    void refuse() {
        Set<Flow.Stop> seen = new HashSet<>();
        Deque<Flow.Stop> path = new ArrayDeque<>();
        Map<Flow.Stop, Iterator<Flow.Stop>> onPath = new HashMap<>();
        Iterator<Flow.Stop> roots = timeless.keySet().iterator();
        while (roots.hasNext() || !path.isEmpty()) {
            Iterator<Flow.Stop> choices = path.isEmpty() ? roots : requireNonNull(onPath.get(path.getLast()));
            if (!choices.hasNext()) {
                onPath.remove(path.removeLast());
                continue;
            }
            Flow.Stop stop = choices.next();
            if (onPath.containsKey(stop)) {
                throw loop(path.stream().dropWhile(each -> !each.equals(stop)).toList());
            }
            Set<Flow.Stop> next = timeless.get(stop);
            if (next != null && seen.add(stop)) {
                path.addLast(stop);
                onPath.put(stop, next.iterator());
            }
        }
    }

    private ScenarioException loop(List<Flow.Stop> stops) {
        List<String> names = new ArrayList<>();
        for (Flow.Stop stop : stops) {
            if (stop instanceof Flow.Visit visit) {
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
