package io.tandemsim.ets;

import io.tandemsim.ets.internal.column.Observations;
import io.tandemsim.ets.internal.datafile.DataTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;

/** Reads a distribution's name and parameters. */
final class DistributionReader {
    private static final List<String> KINDS = List.of(
            "exponential", "normal", "uniform", "triangular", "lognormal", "gamma", "erlang", "weibull", "empirical");

    /**
     * The smallest share of draws that must fall between min and max. With fewer, drawing again would look like a hang,
     * and the range is almost certainly a mistake.
     */
    private static final double LEAST_ACCEPTANCE = 1e-4;

    /** The parameters that are durations, and so may have a unit. The others are pure numbers. */
    private static final List<String> DURATIONS = List.of("mean", "sd", "scale", "min", "mode", "max");

    private final String kind;
    private final Node node;
    private final Timeline time;
    private final Fields fields;
    private final long least;
    private final long most;

    private DistributionReader(String kind, Node node, Timeline time) {
        this.kind = kind;
        this.node = node;
        this.time = time;
        this.fields = node.fields("'" + kind + "'", parameters(kind));
        this.least = fields.optional("min").map(time::ticks).orElse(0L);
        this.most = fields.optional("max").map(time::ticks).orElse(Timeline.MOST_TICKS);
        if (most < least) {
            throw fields.required("max").expected("at least 'min'");
        }
    }

    static Distribution read(Node duration, Timeline time) {
        if (duration.isList() || duration.entries().isEmpty()) {
            throw duration.expected("a number or a distribution such as {exponential: {mean: 5}}");
        }
        Fields choice = duration.fields("a duration", KINDS);
        String kind = choice.oneOf(KINDS);
        Node node = choice.required(kind);
        if (kind.equals("empirical") && node.isList()) {
            return empirical(
                    node,
                    node.list().stream().map(time::ticks).toList(),
                    Collections.nCopies(node.list().size(), 1.0),
                    ticks -> true);
        }
        return new DistributionReader(kind, node, time).distribution();
    }

    private static List<String> parameters(String kind) {
        return switch (kind) {
            case "exponential" -> List.of("mean", "min", "max");
            case "normal" -> List.of("mean", "sd", "min", "max");
            case "uniform" -> List.of("min", "max");
            case "triangular" -> List.of("min", "mode", "max");
            case "lognormal" -> List.of("mean", "sd", "mu", "sigma", "min", "max");
            case "gamma" -> List.of("shape", "scale", "mean", "sd", "min", "max");
            case "erlang" -> List.of("k", "shape", "scale", "mean", "min", "max");
            case "weibull" -> List.of("shape", "scale", "min", "max");
            default -> DataFileLoader.keysWith("values", "weights", "min", "max", "column");
        };
    }

    private Distribution distribution() {
        if (kind.equals("empirical")) {
            Predicate<Long> inRange = ticks -> ticks >= least && ticks <= most;
            if (fields.oneOf(List.of("values", "file")).equals("file")) {
                return observed(inRange);
            }
            DataFileLoader.keysWith("column").forEach(key -> fields.oneOf(List.of("values", key)));
            List<Node> values = fields.required("values").list();
            return empirical(node, values.stream().map(time::ticks).toList(), weights(values.size()), inRange);
        }
        if (least == most && (kind.equals("uniform") || kind.equals("triangular"))) {
            return new FixedDuration(time.ticks(fields.required("min")));
        }
        try {
            ContinuousDuration duration =
                    new ContinuousDuration(written(), shape(), time.resolution().doubleValue(), least, most);
            if (!(duration.acceptance() >= LEAST_ACCEPTANCE)) {
                throw node.error("almost no draw of this " + kind + " falls between 'min' and 'max'");
            }
            return duration;
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw new ScenarioException(node.place(), "these parameters give no usable " + kind + " distribution", e);
        }
    }

    private String written() {
        return parameters(kind).stream()
                .filter(fields::has)
                .map(name -> name + ": " + parameter(name).stripTrailingZeros().toPlainString())
                .collect(Collectors.joining(", ", "{" + kind + ": {", "}}"));
    }

    private ContinuousDistribution shape() {
        return switch (kind) {
            case "exponential" -> ExponentialDistribution.of(positive("mean"));
            case "normal" ->
                NormalDistribution.of(notNegative(fields.required("mean"), parameter("mean")), positive("sd"));
            case "uniform" -> UniformContinuousDistribution.of(number("min"), number("max"));
            case "triangular" -> triangular();
            case "lognormal" -> lognormal();
            case "gamma" -> gamma();
            case "erlang" ->
                gamma((double)
                        fields.required(fields.oneOf(List.of("k", "shape"))).integer(1, 1_000_000));
            default -> WeibullDistribution.of(positive("shape"), positive("scale"));
        };
    }

    private ContinuousDistribution triangular() {
        if (number("mode") < number("min") || number("mode") > number("max")) {
            throw fields.required("mode").expected("between 'min' and 'max'");
        }
        return TriangularDistribution.of(number("min"), number("mode"), number("max"));
    }

    private ContinuousDistribution lognormal() {
        if (fields.oneOf(List.of("mean", "mu")).equals("mu")) {
            fields.oneOf(List.of("sigma", "sd"));
            return LogNormalDistribution.of(number("mu"), positive("sigma"));
        }
        fields.oneOf(List.of("sd", "sigma"));
        double variation = positive("sd") / positive("mean");
        double logVariance = StrictMath.log1p(variation * variation);
        return LogNormalDistribution.of(StrictMath.log(positive("mean")) - logVariance / 2, Math.sqrt(logVariance));
    }

    private ContinuousDistribution gamma() {
        if (fields.oneOf(List.of("shape", "sd")).equals("shape")) {
            return gamma(positive("shape"));
        }
        double ratio = positive("mean") / positive("sd");
        return gamma(ratio * ratio);
    }

    private ContinuousDistribution gamma(double shape) {
        boolean byScale = fields.oneOf(List.of("scale", "mean")).equals("scale");
        return GammaDistribution.of(shape, byScale ? positive("scale") : positive("mean") / shape);
    }

    /**
     * An empirical distribution from a column of a data file. Empty cells are skipped, since the columns of one sheet
     * often differ in length.
     */
    private Distribution observed(Predicate<Long> inRange) {
        Node column = fields.required("column");
        Optional<Node> weights = fields.optional("weights");
        DataTable table = DataFileLoader.read(
                fields,
                new DataTable.Request(
                        DataTable.Content.OBSERVATIONS,
                        List.of(column),
                        weights.stream().toList(),
                        List.of()));
        Observations observed = Observations.read(table.column(column), weights.map(table::column), time);
        table.report(observed::report);
        return empirical(node, observed.ticks(), observed.weights(), inRange);
    }

    private List<Double> weights(int values) {
        if (!fields.has("weights")) {
            return Collections.nCopies(values, 1.0);
        }
        Node weights = fields.required("weights");
        if (weights.list().size() != values) {
            throw weights.error(
                    "there are " + values + " values but " + weights.list().size() + " weights");
        }
        return weights.list().stream().map(DistributionReader::notNegative).toList();
    }

    /** Leaving out the values beyond the range gives the same distribution as drawing again. */
    private static Distribution empirical(Node node, List<Long> values, List<Double> weights, Predicate<Long> inRange) {
        List<Long> keptValues = new ArrayList<>();
        List<Double> keptWeights = new ArrayList<>();
        for (int i = 0; i < values.size(); i++) {
            long ticks = values.get(i);
            if (weights.get(i) > 0 && inRange.test(ticks)) {
                keptValues.add(ticks);
                keptWeights.add(weights.get(i));
            }
        }
        if (keptValues.isEmpty()) {
            throw node.error("this empirical distribution has no value that can be drawn");
        }
        return new EmpiricalDuration(List.copyOf(keptValues), List.copyOf(keptWeights));
    }

    private double number(String keyword) {
        return finite(fields.required(keyword), parameter(keyword));
    }

    private BigDecimal parameter(String keyword) {
        Node value = fields.required(keyword);
        return DURATIONS.contains(keyword) ? time.amount(value) : value.number();
    }

    private double positive(String keyword) {
        if (number(keyword) <= 0) {
            throw fields.required(keyword).expected("more than 0 (never negative or zero)");
        }
        return number(keyword);
    }

    private static double notNegative(Node value) {
        return notNegative(value, value.number());
    }

    private static double notNegative(Node value, BigDecimal amount) {
        if (finite(value, amount) < 0) {
            throw value.expected("0 or more (never negative)");
        }
        return finite(value, amount);
    }

    private static double finite(Node value, BigDecimal amount) {
        double number = amount.doubleValue();
        if (Math.abs(number) > 1e100) {
            throw value.expected("no larger than 1e100");
        }
        return number;
    }
}
