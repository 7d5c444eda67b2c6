package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.RandomStreams;
import java.util.List;
import java.util.function.Supplier;

/** How an attribute's values are drawn. It is immutable, so any thread may use it. */
public interface AttributeDistribution {
    /** A new sampler, for one thread at a time, which draws values from the random stream of the given name. */
    Supplier<Object> sampler(RandomStreams streams, List<String> name);
}
