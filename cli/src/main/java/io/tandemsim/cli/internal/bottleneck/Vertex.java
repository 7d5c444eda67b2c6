package io.tandemsim.cli.internal.bottleneck;

import io.tandemsim.cli.internal.bottleneck.Constraint.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A block or a shared thing in a {@link FlowNetwork}. Counts are of the time after the warm-up. */
final class Vertex {
    /** At this load, a capacity has no room for more. */
    static final double FULL = 0.98;

    /** A wait, a loss or a backlog that is a smaller share than this is taken for chance. */
    static final double SLIGHT = 0.02;

    /**
     * The entities of one type that go from one vertex to another.
     *
     * @param share how many go this way for each that {@code from} finishes
     * @param blocked the mean number that wait at {@code from} for a place at {@code to}
     */
    record Edge(Vertex from, Vertex to, String entity, double share, double lost, double blocked) {
        double count() {
            return share * from.count;
        }
    }

    final String name;
    final String federate;
    final List<Edge> out = new ArrayList<>();
    final List<Edge> in = new ArrayList<>();

    /** What this may have to wait for besides a place, and what may have to wait for this. */
    final List<Vertex> awaited = new ArrayList<>();

    final List<Vertex> waiters = new ArrayList<>();

    /** For an assembly, how many parts of each type make a product. */
    final Map<String, Integer> parts = new HashMap<>();

    /** The block's or shared thing's type, as the results give it; empty if they do not have it. */
    String type = "";

    /** The kind of capacity that this has, if it has any. */
    @Nullable
    Kind kind;

    double load;
    double count;
    double meanQueue;

    /** How many more entities would have been dealt with here, if there had been capacity enough. */
    double backlog;

    /** Whether work may pile up here without showing in any figure. */
    boolean hidesQueue;

    /** The places of this block, if they are bounded and entities travel to them. */
    @Nullable
    Vertex places;

    Vertex(String name, String federate) {
        this.name = name;
        this.federate = federate;
    }

    void dependOn(Vertex other) {
        awaited.add(other);
        other.waiters.add(this);
    }

    void connect(Vertex to, String entity, double share, double lost, double blocked) {
        Edge edge = new Edge(this, to, entity, share, lost, blocked);
        out.add(edge);
        to.in.add(edge);
    }

    boolean isFull() {
        return kind != null && load >= FULL;
    }

    /** Whether a resource is exactly as busy as this station. It then has a unit for each server, and none for another. */
    boolean isTiedTo(Vertex other) {
        return other.kind == Kind.RESOURCE && Math.abs(other.load - load) < 1e-6;
    }

    boolean isSignal() {
        return federate.isEmpty() && type.equals("signal");
    }

    /** The mean number of entities that have finished here, and wait for a place. */
    double blocked() {
        return out.stream().mapToDouble(Edge::blocked).sum();
    }

    double arrivals() {
        return in.stream().mapToDouble(edge -> edge.count() - edge.lost).sum();
    }

    /** The types of part that this assembly uses as fast as they come. It has a stock of the others. */
    List<String> scarceParts() {
        return parts.entrySet().stream()
                .filter(part -> {
                    double used = part.getValue() * count;
                    double came = in.stream()
                            .filter(edge -> edge.entity.equals(part.getKey()))
                            .mapToDouble(edge -> edge.count() - edge.lost)
                            .sum();
                    return Math.abs(came - used) < SLIGHT * used + 2 * part.getValue();
                })
                .map(Map.Entry::getKey)
                .toList();
    }
}
