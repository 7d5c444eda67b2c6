package io.tandemsim.ets;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.commons.rng.sampling.DiscreteProbabilityCollectionSampler;

/** An empirical distribution: a list of observed durations, in ticks, each with a weight above zero. */
record EmpiricalDuration(List<Long> values, List<Double> weights) implements Distribution {
    @Override
    public long least() {
        return Collections.min(values);
    }

    @Override
    public boolean isFixed() {
        return least() == Collections.max(values);
    }

    @Override
    public boolean takesNoTime() {
        return Collections.max(values) == 0;
    }

    @Override
    public String describe(Timeline time) {
        return "{empirical: {values: " + values.stream().map(time::format).toList() + ", weights: "
                + weights.stream()
                        .map(weight ->
                                BigDecimal.valueOf(weight).stripTrailingZeros().toPlainString())
                        .toList()
                + "}}";
    }

    @Override
    public LongSupplier sampler(RandomStreams streams, List<String> name) {
        double[] chances = weights.stream().mapToDouble(Double::doubleValue).toArray();
        return new DiscreteProbabilityCollectionSampler<>(streams.stream(name), values, chances)::sample;
    }
}
