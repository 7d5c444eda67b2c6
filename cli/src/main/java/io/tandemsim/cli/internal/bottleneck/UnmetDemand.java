package io.tandemsim.cli.internal.bottleneck;

import static io.tandemsim.cli.internal.bottleneck.Vertex.SLIGHT;

import io.tandemsim.cli.internal.bottleneck.Constraint.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Work that was there to be done, and was not.
 *
 * @param at where the entities piled up, were turned away, or were held back
 * @param entities how many more would pass there if the cause had some more capacity
 * @param cause the most heavily loaded of all that they waited for
 * @param circulates whether the entities go round a closed loop
 */
record UnmetDemand(Vertex at, double entities, Vertex cause, Kind kind, boolean circulates) {
    /** "Some more capacity" is a quarter more, so that a great backlog counts for no more than a server could clear. */
    private static final double RELIEF = 0.25;

    /** Finding a vertex's loop may walk the whole network, so it is tried only for this many. */
    private static final int MOST_LOOPS = 20;

    /** Finds every backlog, loss, pause and closed loop. {@code unseen} names the federates whose routes are only guessed. */
    static List<UnmetDemand> in(Collection<Vertex> network, Collection<String> unseen) {
        List<UnmetDemand> found = new ArrayList<>();
        List<Vertex> starved = new ArrayList<>();
        for (Vertex vertex : network) {
            if (vertex.backlog >= Math.max(2, SLIGHT * Math.max(vertex.count, vertex.arrivals()))) {
                if (isStarved(vertex)) {
                    starved.add(vertex);
                } else {
                    of(vertex, vertex.backlog, List.of(vertex)).ifPresent(found::add);
                }
            } else if (vertex.hidesQueue) {
                of(vertex, vertex.count, List.of(vertex))
                        .filter(demand -> demand.cause.isFull())
                        .ifPresent(found::add);
            }
            if (vertex.type.equals("source")) {
                atSource(vertex).forEach(found::add);
            }
        }
        starved.stream().limit(MOST_LOOPS).forEach(vertex -> ofStarved(vertex).ifPresent(found::add));
        network.stream()
                .filter(vertex -> vertex.count > 0 && !vertex.in.isEmpty() && !vertex.out.isEmpty())
                .sorted(Comparator.comparingDouble(vertex -> -vertex.load))
                .limit(MOST_LOOPS)
                .forEach(vertex -> ofClosedLoop(vertex, unseen).ifPresent(found::add));
        return found;
    }

    /** Whether entities pile up for want of something that no server can give: another part, or stock. */
    private static boolean isStarved(Vertex vertex) {
        return vertex.type.equals("update")
                ? vertex.blocked() < SLIGHT
                : vertex.parts.size() > 1 && !vertex.scarceParts().isEmpty();
    }

    private static Stream<UnmetDemand> atSource(Vertex source) {
        Stream<UnmetDemand> losses = source.out.stream()
                .filter(edge -> edge.lost() >= Math.max(2, SLIGHT * edge.count()))
                .flatMap(edge -> of(
                        edge.to(),
                        edge.lost(),
                        Stream.concat(
                                        withPlaces(edge.to()),
                                        source.awaited.stream().filter(other -> !other.isSignal()))
                                .toList())
                        .stream());
        Stream<UnmetDemand> pauses = source.awaited.stream()
                .filter(signal -> signal.isSignal() && signal.load >= SLIGHT)
                .flatMap(signal -> of(source, source.count * signal.load, List.of(signal)).stream());
        return Stream.concat(losses, pauses);
    }

    /** What is missing may come round a loop, as pallets and kanban cards do. If not, its supply is the limit. */
    private static Optional<UnmetDemand> ofStarved(Vertex vertex) {
        Set<Vertex> loop = loop(vertex);
        if (loop.size() > 1) {
            return Optional.of(ofLoop(vertex, vertex.backlog, loop));
        }
        return vertex.type.equals("update")
                ? vertex.awaited.stream()
                        .findFirst()
                        .map(data -> new UnmetDemand(vertex, limited(vertex, vertex.backlog), data, Kind.DATA, false))
                : Optional.empty();
    }

    /**
     * In a loop that hardly anything enters, no queue can grow, and yet each entity is always ready for more. A loop through a package
     * whose routes are unseen may only look closed, as when the package sends requests of its own and gets replies.
     */
    private static Optional<UnmetDemand> ofClosedLoop(Vertex vertex, Collection<String> unseen) {
        Set<Vertex> loop = loop(vertex);
        if (loop.stream().anyMatch(member -> unseen.contains(member.federate))
                && loop.stream().noneMatch(Vertex::isFull)) {
            return Optional.empty();
        }
        double entering = loop.stream()
                .flatMap(member -> member.in.stream())
                .filter(edge -> !loop.contains(edge.from()))
                .mapToDouble(Vertex.Edge::count)
                .sum();
        return !loop.isEmpty() && entering < SLIGHT * vertex.count
                ? Optional.of(ofLoop(vertex, vertex.count, loop))
                : Optional.empty();
    }

    /** More capacity helps a loop only where its entities have to wait. */
    private static UnmetDemand ofLoop(Vertex at, double entities, Set<Vertex> loop) {
        return reachable(loop, UnmetDemand::waitedFor).stream()
                .filter(vertex -> vertex.kind != null && (vertex.isFull() || hasLoopQueue(vertex, at)))
                .max(Comparator.comparingDouble(vertex -> vertex.load))
                .flatMap(cause -> causedBy(at, entities, cause, true))
                .orElseGet(() -> new UnmetDemand(at, limited(at, entities), at, Kind.LOOP, true));
    }

    private static boolean hasLoopQueue(Vertex vertex, Vertex at) {
        return vertex.meanQueue >= 5 * SLIGHT && !(vertex.equals(at) && vertex.parts.size() > 1);
    }

    private static Optional<UnmetDemand> of(Vertex at, double entities, List<Vertex> suspects) {
        return reachable(suspects, UnmetDemand::waitedFor).stream()
                .filter(vertex -> vertex.kind != null && vertex.kind != Kind.DATA)
                .max(Comparator.comparingDouble(UnmetDemand::blame))
                .flatMap(cause -> causedBy(at, entities, cause, false));
    }

    /**
     * A belt is not to blame for the time in which an entity could not get off it. A station's load leaves out the hours in
     * which it is closed, but it is to blame for what it holds up then.
     */
    private static double blame(Vertex vertex) {
        if (vertex.kind == Kind.CONVEYOR) {
            return vertex.load
                    * (1
                            - Math.min(
                                    1,
                                    vertex.awaited.stream()
                                            .mapToDouble(Vertex::blocked)
                                            .sum()));
        }
        double heldUp = vertex.kind == Kind.SHIFTS
                ? vertex.in.stream().mapToDouble(Vertex.Edge::blocked).sum()
                : 0;
        return Math.max(vertex.load, Math.min(Vertex.FULL, vertex.load + heldUp));
    }

    private static Optional<UnmetDemand> causedBy(Vertex at, double entities, Vertex cause, boolean circulates) {
        return Optional.ofNullable(cause.kind)
                .map(kind -> new UnmetDemand(at, limited(at, entities), cause, kind, circulates));
    }

    private static double limited(Vertex at, double entities) {
        return at.count > 0 ? Math.min(entities, RELIEF * at.count) : RELIEF * entities;
    }

    /** What a vertex spent more than a slight share of its time waiting for. */
    private static Stream<Vertex> waitedFor(Vertex vertex) {
        Stream<Vertex> blockers =
                vertex.out.stream().filter(edge -> edge.blocked() >= SLIGHT).flatMap(edge -> withPlaces(edge.to()));
        return Stream.concat(blockers, vertex.awaited.stream().filter(other -> waitsFor(vertex, other)));
    }

    /** A wait for a resource that has time to spare does not count beside a far longer wait for a place. */
    private static boolean waitsFor(Vertex vertex, Vertex other) {
        if (other.kind == Kind.RESOURCE) {
            return other.meanQueue >= Math.max(SLIGHT, other.isFull() ? 0 : vertex.blocked() / 2);
        }
        return other.kind != Kind.DATA && (!other.isSignal() || other.load >= SLIGHT);
    }

    private static Stream<Vertex> withPlaces(Vertex block) {
        return Stream.concat(Stream.of(block), Stream.ofNullable(block.places));
    }

    /** The vertices that both lead to a vertex and follow from it. Stock leads from what adds it to what takes it. */
    private static Set<Vertex> loop(Vertex vertex) {
        Function<Vertex, Stream<Vertex>> next =
                each -> Stream.concat(each.out.stream().map(Vertex.Edge::to), ofStock(each, each.waiters));
        Set<Vertex> loop = reachable(next.apply(vertex).toList(), next);
        if (!loop.contains(vertex)) {
            return Set.of();
        }
        loop.retainAll(reachable(
                List.of(vertex),
                each -> Stream.concat(each.in.stream().map(Vertex.Edge::from), ofStock(each, each.awaited))));
        return loop;
    }

    private static Stream<Vertex> ofStock(Vertex vertex, List<Vertex> related) {
        return related.stream().filter(other -> vertex.kind == Kind.DATA || other.kind == Kind.DATA);
    }

    private static Set<Vertex> reachable(Collection<Vertex> starts, Function<Vertex, Stream<Vertex>> next) {
        Set<Vertex> reached = new LinkedHashSet<>(starts);
        Queue<Vertex> frontier = new ArrayDeque<>(reached);
        while (!frontier.isEmpty()) {
            next.apply(frontier.remove()).filter(reached::add).forEach(frontier::add);
        }
        return reached;
    }
}
