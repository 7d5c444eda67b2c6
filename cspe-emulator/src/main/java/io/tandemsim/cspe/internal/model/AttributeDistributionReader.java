package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.EntityType.Cardinality;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.text.DurationText;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.DiscreteProbabilityCollectionSampler;

/**
 * Reads how an attribute is drawn: by chance, or from any distribution that a duration can have. A number is drawn just
 * as a duration is, on a scale of its own whose "tick" is 1, or a millionth for a double.
 */
final class AttributeDistributionReader {
    private static final List<String> KINDS = List.of(
            "chance",
            "exponential",
            "normal",
            "uniform",
            "triangular",
            "lognormal",
            "gamma",
            "erlang",
            "weibull",
            "empirical");

    private static final int DECIMALS = 6;
    private static final double TICKS_IN_ONE = Math.pow(10, DECIMALS);

    /** If a normal distribution's mean is fewer standard deviations than this above 0, over 1% of it is negative. */
    private static final double SAFE_DEVIATIONS = 2.326;

    private final Attribute attribute;
    private final Timeline scale;

    /** The largest draw, in ticks. Durations are cut off at {@link Timeline#MOST_TICKS}, so that value is no true draw. */
    private final long mostTicks;

    private AttributeDistributionReader(Attribute attribute, Timeline time) {
        this.attribute = attribute;
        BigDecimal tick = attribute.type() == AttributeType.DOUBLE ? BigDecimal.valueOf(1, DECIMALS) : BigDecimal.ONE;
        this.scale = new Timeline(time.unit(), tick, 0, 0);
        this.mostTicks = attribute.type() == AttributeType.INT ? Integer.MAX_VALUE : Timeline.MOST_TICKS - 1;
    }

    static AttributeDistribution read(Attribute attribute, Node node, Timeline time) {
        Fields choice = node.fields("the value of '" + attribute.name() + "'", KINDS);
        String kind = choice.oneOf(KINDS);
        Node parameters = choice.required(kind);
        if (kind.equals("chance")) {
            if (parameters.isScalar()) {
                throw parameters.expected("values with their chances, such as {true: 0.3, false: 0.7}");
            }
            return byChance(Chances.read(parameters, "value", attribute::value));
        }
        if (attribute.cardinality() == Cardinality.LIST || !(attribute.type().unset() instanceof Number)) {
            throw node.error("'" + kind + "' draws a number, but " + attribute.name() + " is declared '"
                    + attribute.declaration() + "'. Draw it by chance, as in {chance: {a: 0.2, b: 0.8}}");
        }
        AttributeDistributionReader reader = new AttributeDistributionReader(attribute, time);
        reader.checkRange(parameters);
        if (kind.equals("uniform") && attribute.type() != AttributeType.DOUBLE) {
            return reader.wholeUniform(parameters.fields("'uniform'", List.of("min", "max")));
        }
        AttributeDistribution distribution = reader.numeric(node);
        if (kind.equals("normal")) {
            reader.warnOfTruncation(parameters);
        }
        return distribution;
    }

    private static AttributeDistribution byChance(Chances<Object> chances) {
        double[] probabilities = chances.probabilities().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return (streams, name) -> new DiscreteProbabilityCollectionSampler<>(
                streams.stream(name), chances.outcomes(), probabilities)::sample;
    }

    /** Rounding a continuous draw would make each end of the range half as likely as the numbers between. */
    private AttributeDistribution wholeUniform(Fields range) {
        long least = range.required("min").integer(0, mostTicks);
        long most = range.required("max").integer(least, mostTicks);
        return (streams, name) -> {
            UniformRandomProvider stream = streams.stream(name);
            return () -> value(stream.nextLong(least, most + 1));
        };
    }

    private AttributeDistribution numeric(Node node) {
        Distribution distribution = Distribution.read(node, scale);
        if (distribution.takesNoTime() && !distribution.isFixed()) {
            throw node.error("almost every draw would be 0, since " + attribute.name() + " is drawn in steps of "
                    + scale.format(1) + ". Measure it in a smaller unit");
        }
        return (streams, name) -> {
            LongSupplier sampler = distribution.sampler(streams, name);
            return () -> value(sampler.getAsLong());
        };
    }

    /** Throws {@link ArithmeticException} if the draw is too large. */
    private Object value(long ticks) {
        if (ticks > mostTicks) {
            throw new ArithmeticException("above " + scale.format(mostTicks));
        }
        Object number = switch (attribute.type()) {
            case INT -> (Object) (int) ticks;
            case LONG -> (Object) ticks;
            default -> (Object) ((double) ticks / TICKS_IN_ONE);
        };
        return attribute.cardinality() == Cardinality.OPTIONAL ? Optional.of(number) : number;
    }

    /** Comes before the reading as a duration, whose errors would speak of time. */
    private void checkRange(Node parameters) {
        if (parameters.isList()) {
            parameters.list().forEach(this::checkRange);
        } else if (!parameters.isScalar()) {
            List.of("mean", "min", "mode", "max", "values")
                    .forEach(key -> parameters.find(key).ifPresent(this::checkRange));
        } else if (parameters.text().startsWith("-")) {
            throw parameters.expected("0 or more (a distribution draws no negative value, but 'chance' can)");
        } else if (isPlain(parameters) && parameters.number().compareTo(new BigDecimal(scale.format(mostTicks))) > 0) {
            throw parameters.expected("at most " + scale.format(mostTicks));
        }
    }

    private static boolean isPlain(Node parameter) {
        return DurationText.seconds(parameter.text()).isEmpty();
    }

    /** Parameters with units describe a duration, which nobody expects to be negative. */
    private void warnOfTruncation(Node normal) {
        Node mean = normal.find("mean").orElseThrow();
        Node sd = normal.find("sd").orElseThrow();
        if (normal.find("min").isEmpty()
                && isPlain(mean)
                && isPlain(sd)
                && mean.number().doubleValue() < SAFE_DEVIATIONS * sd.number().doubleValue()) {
            normal.warn("a negative draw of " + attribute.name() + " is drawn again, so its mean will be higher than "
                    + mean.text() + ". Write 'min: 0' if you accept that");
        }
    }
}
