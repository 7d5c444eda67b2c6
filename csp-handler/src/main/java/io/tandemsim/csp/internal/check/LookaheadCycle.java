package io.tandemsim.csp.internal.check;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Timeline;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A cycle of links, whose total lookahead bounds how far its federates get in one round trip of promises. */
record LookaheadCycle(List<Link> links, long ticks) {
    private record Route(
            Federate at,
            long ticks,
            @Nullable Link last,
            @Nullable Route before) {}

    /** The cycle with the least total lookahead among those that run through a chosen federate, starting from it. */
    static Optional<LookaheadCycle> shortest(Map<Link, Long> lookaheads, Predicate<Federate> chosen) {
        Map<Federate, Map<Link, Long>> outgoing = new LinkedHashMap<>();
        lookaheads.forEach((link, ticks) -> outgoing.computeIfAbsent(link.from(), key -> new LinkedHashMap<>())
                .put(link, ticks));
        Optional<LookaheadCycle> shortest = Optional.empty();
        for (Federate start : outgoing.keySet().stream().filter(chosen).toList()) {
            Optional<LookaheadCycle> shorter =
                    through(start, outgoing, shortest.map(LookaheadCycle::ticks).orElse(Timeline.MOST_TICKS));
            if (shorter.isPresent()) {
                shortest = shorter;
            }
        }
        return shortest;
    }

    /** Dijkstra's method, from a federate back to itself, among routes shorter than {@code bound}. */
    private static Optional<LookaheadCycle> through(
            Federate start, Map<Federate, Map<Link, Long>> outgoing, long bound) {
        PriorityQueue<Route> frontier = new PriorityQueue<>(Comparator.comparingLong(Route::ticks));
        Set<Federate> settled = new HashSet<>();
        frontier.add(new Route(start, 0, null, null));
        while (!frontier.isEmpty()) {
            Route route = frontier.remove();
            if (route.last() != null && route.at().equals(start)) {
                return Optional.of(along(route));
            }
            if (settled.add(route.at())) {
                outgoing.getOrDefault(route.at(), Map.of()).forEach((link, ticks) -> {
                    if (route.ticks() + ticks < bound) {
                        frontier.add(new Route(link.to(), route.ticks() + ticks, link, route));
                    }
                });
            }
        }
        return Optional.empty();
    }

    private static LookaheadCycle along(Route route) {
        Deque<Link> links = new ArrayDeque<>();
        for (Route part = route; part != null && part.last() != null; part = part.before()) {
            links.addFirst(part.last());
        }
        return new LookaheadCycle(List.copyOf(links), route.ticks());
    }

    @Override
    public String toString() {
        return links.get(0).from().name()
                + links.stream().map(link -> " -> " + link.to().name()).collect(Collectors.joining());
    }
}
