package io.tandemsim.dtss;

/**
 * How fast a world runs.
 *
 * @param realTime whether frames keep to the wall clock, and do not go as fast as they can
 * @param warmUp how many frames of a made-up world come first, untimed, so that the JVM has compiled the loop and its
 *     transport before they matter
 */
public record Tempo(boolean realTime, int warmUp) {
    /** As fast as possible, from cold. */
    public static final Tempo FLAT_OUT = new Tempo(false, 0);

    public Tempo {
        if (warmUp < 0) {
            throw new IllegalArgumentException("a warm-up cannot be negative");
        }
    }
}
