package io.tandemsim.dtss;

/**
 * The pacing of a run.
 *
 * @param realTime whether frames keep to the wall clock. If not, they run as fast as possible
 * @param warmUp how many untimed frames of a synthetic world run first, so that the JVM has compiled the frame loop and
 *     its transport before the real frames
 */
public record Tempo(boolean realTime, int warmUp) {
    /** As fast as possible, with no warm-up. */
    public static final Tempo FLAT_OUT = new Tempo(false, 0);

    public Tempo {
        if (warmUp < 0) {
            throw new IllegalArgumentException("a warm-up cannot be negative, but is " + warmUp + " frames");
        }
    }
}
