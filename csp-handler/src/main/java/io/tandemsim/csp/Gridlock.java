package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Blocks that will never move again, since each is full and waits for a place at the next.
 *
 * @param cycle their names, each as {@code federate.block} or as a conveyor
 * @param since the tick at which the last of them was blocked
 */
public record Gridlock(List<String> cycle, long since) {
    /** The gridlocks at the end of a run, among the federates that gave these results. */
    public static List<Gridlock> in(Collection<Results> results) {
        Map<String, List<Results.Jam>> jams = results.stream()
                .flatMap(each -> each.jams().stream())
                .collect(Collectors.groupingBy(
                        Results.Jam::where, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
        // Whatever has a server that waits only for things that can move can move too.
        boolean changed = true;
        while (changed) {
            changed = false;
            for (List<Results.Jam> each : jams.values()) {
                changed |= each.removeIf(jam -> !jam.servers().stream()
                        .allMatch(targets -> targets.stream().anyMatch(jams::containsKey)));
            }
            jams.values().removeIf(List::isEmpty);
        }
        List<Gridlock> gridlocks = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (String start : jams.keySet()) {
            List<String> path = new ArrayList<>();
            String at = start;
            for (;
                    seen.add(at);
                    at = first(jams, at).servers().get(0).stream()
                            .filter(jams::containsKey)
                            .findFirst()
                            .orElseThrow()) {
                path.add(at);
            }
            if (path.contains(at)) {
                List<String> cycle = List.copyOf(path.subList(path.indexOf(at), path.size()));
                gridlocks.add(new Gridlock(
                        cycle,
                        cycle.stream()
                                .mapToLong(name -> first(jams, name).since())
                                .max()
                                .orElseThrow()));
            }
        }
        return gridlocks;
    }

    private static Results.Jam first(Map<String, List<Results.Jam>> jams, String where) {
        return requireNonNull(jams.get(where)).get(0);
    }
}
