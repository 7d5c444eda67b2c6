package io.tandemsim.csp;

/**
 * The messages that it took to keep the federates in step. Unlike results, some of these figures differ from run to run.
 *
 * @param bytes the size of the records and tags sent
 * @param wireBytes the size of all frames that crossed a socket, before any encryption
 */
public record Traffic(long grants, long nullMessages, long interactions, long bytes, long wireBytes) {
    /** The traffic of a run with no middleware. */
    public static final Traffic NONE = new Traffic(0, 0, 0, 0, 0);

    public Traffic plus(Traffic other) {
        return new Traffic(
                grants + other.grants,
                nullMessages + other.nullMessages,
                interactions + other.interactions,
                bytes + other.bytes,
                wireBytes + other.wireBytes);
    }
}
