package io.tandemsim.ets;

import java.util.List;
import java.util.function.LongSupplier;

/**
 * The probability distribution of a duration, in ticks. A fixed duration is a special case.
 *
 * <p>Threading: a distribution is immutable, and any thread may use it. Each {@link #sampler} has its own generator,
 * and must be used by one thread at a time.
 */
public sealed interface Distribution permits FixedDuration, ContinuousDuration, EmpiricalDuration {
    /** No time at all. */
    Distribution ZERO = new FixedDuration(0);

    /** Reads a number, or a map such as <code>{exponential: {mean: 5}}</code>. */
    static Distribution read(Node node, Timeline time) {
        return node.isScalar() ? new FixedDuration(time.ticks(node)) : DistributionReader.read(node, time);
    }

    /** A lower bound on every draw, in ticks. Lookahead is derived from this bound. */
    long least();

    /** Whether every draw is the same. */
    boolean isFixed();

    /** Whether practically every draw is 0 ticks. A loop of such durations would never let time pass. */
    boolean takesNoTime();

    /** The distribution in one standard form, so that two spellings of it compare equal. */
    String describe(Timeline time);

    /** A new sampler, which draws durations from the random stream of the given name. */
    LongSupplier sampler(RandomStreams streams, List<String> name);
}
