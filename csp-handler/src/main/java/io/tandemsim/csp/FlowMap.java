package io.tandemsim.csp;

import java.util.List;

/**
 * Where a model's entities went, and what held them up. Tandem finds the bottleneck from this. A block is named as
 * {@code federate.block}, and a shared thing by its {@code toString}.
 */
public record FlowMap(List<Flow> flows, List<Dependency> dependencies, List<Part> parts) {
    /** The map of a package that does not tell. */
    public static final FlowMap UNKNOWN = new FlowMap(List.of(), List.of(), List.of());

    /**
     * The entities of one type that one block routed to another, after the warm-up.
     *
     * @param entity their type; empty if they were not told apart, which they must be if {@code to} is an assembly
     * @param lost how many of them were lost because {@code to} was full
     * @param blocked the mean number that stood at {@code from}, waiting for a place at {@code to}
     */
    public record Flow(String from, String to, String entity, long count, long lost, double blocked) {}

    /** One thing may have to wait for another, as a station does for its resource, or stock for what refills it. */
    public record Dependency(String waiter, String awaited) {}

    /** An assembly needs this number of entities of one type for each product. */
    public record Part(String assembly, String entity, int number) {}
}
