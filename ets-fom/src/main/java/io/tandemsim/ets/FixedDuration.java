package io.tandemsim.ets;

import java.util.List;
import java.util.function.LongSupplier;

/** A constant duration, in ticks. */
record FixedDuration(long least) implements Distribution {
    @Override
    public boolean isFixed() {
        return true;
    }

    @Override
    public boolean takesNoTime() {
        return least == 0;
    }

    @Override
    public String describe(Timeline time) {
        return time.format(least);
    }

    @Override
    public LongSupplier sampler(RandomStreams streams, List<String> name) {
        return () -> least;
    }
}
