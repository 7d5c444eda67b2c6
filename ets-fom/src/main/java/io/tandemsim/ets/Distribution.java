package io.tandemsim.ets;

import java.util.List;
import java.util.function.LongSupplier;

/** How long something takes, in ticks: a fixed number or a random one. */
public sealed interface Distribution permits FixedDuration, ContinuousDuration, EmpiricalDuration {
    /** No time at all. */
    Distribution ZERO = new FixedDuration(0);

    /** Reads a number, or a map such as <code>{exponential: {mean: 5}}</code>. */
    static Distribution read(Node node, Timeline time) {
        return node.isScalar() ? new FixedDuration(time.ticks(node)) : DistributionReader.read(node, time);
    }

    /** A bound below every draw. Lookahead is derived from it. */
    long least();

    /** Whether every draw is the same. */
    boolean isFixed();

    /** Whether a draw is, to all intents, always 0 ticks. A loop of such durations would never let time pass. */
    boolean takesNoTime();

    /** The distribution in one standard form, so that two spellings of it compare equal. */
    String describe(Timeline time);

    /** Draws from the stream of the given name. */
    LongSupplier sampler(RandomStreams streams, List<String> name);
}
