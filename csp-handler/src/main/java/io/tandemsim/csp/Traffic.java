package io.tandemsim.csp;

/**
 * What keeping federates in step took. Unlike results, the number of grants differs from run to run.
 *
 * @param bytes the size of the records and tags sent
 */
public record Traffic(long grants, long interactions, long bytes) {
    /** The traffic of a run with no middleware. */
    public static final Traffic NONE = new Traffic(0, 0, 0);

    Traffic plus(Traffic other) {
        return new Traffic(grants + other.grants, interactions + other.interactions, bytes + other.bytes);
    }
}
