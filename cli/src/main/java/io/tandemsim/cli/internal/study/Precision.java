package io.tandemsim.cli.internal.study;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.results.Sample;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.NameSuggestions;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * How narrow a figure's 95% confidence interval must be before a study may stop.
 *
 * @param halfWidth the most that the interval may reach on either side of the mean: in the figure's own unit, or as a share of the mean
 */
public record Precision(String figure, double halfWidth, boolean relative) {
    /** Fewer replications estimate the spread so poorly that a study would often stop by luck. */
    public static final int LEAST_REPLICATIONS = 10;

    /** Reads {@code FIGURE=0.5} or {@code FIGURE=2%}. */
    public static Precision parse(String text) {
        Node whole = Node.option("--precision", text, warning -> {});
        int equals = text.lastIndexOf('=');
        if (equals < 1) {
            throw whole.error(
                    "write FIGURE=WIDTH, such as Store.shelf.time_in_system.mean=2% or Mill.cutter.wait.mean=0.5");
        }
        String width = text.substring(equals + 1).strip();
        boolean relative = width.endsWith("%");
        Node number =
                Node.option("--precision", relative ? width.substring(0, width.length() - 1) : width, warning -> {});
        if (number.number().signum() <= 0) {
            throw number.expected("more than 0");
        }
        String figure = Normalizer.normalize(text.substring(0, equals).strip(), Normalizer.Form.NFC);
        return new Precision(figure, number.number().doubleValue() / (relative ? 100 : 1), relative);
    }

    /** Whether a study may stop. With no precision wanted, it may not. The test throws {@link FederationException} for an unknown figure. */
    public static Predicate<Study> allReached(List<Precision> wanted) {
        return study -> !wanted.isEmpty()
                && wanted.stream().filter(each -> each.isReachedIn(study)).count() == wanted.size();
    }

    /** Says how precise each figure has become, and warns of any that falls short. Each line begins with {@code prefix}. */
    public static void tell(List<Precision> wanted, Study study, String prefix, Subcommand command) {
        for (Precision each : wanted) {
            if (each.isReachedIn(study)) {
                command.out().println(prefix + each.describe(study));
            } else {
                command.warn(prefix + each.describe(study) + ". Give a larger --replications, with --resume");
            }
        }
    }

    private boolean isReachedIn(Study study) {
        Sample sample = sampleIn(study);
        return sample.observations() >= LEAST_REPLICATIONS
                && sample.halfWidth() <= halfWidth * (relative ? Math.abs(sample.mean()) : 1);
    }

    /** Says how precise the figure is, as in "Mill.cutter.wait.mean is 4.20 +/- 0.08 after 37 replications". */
    private String describe(Study study) {
        String wanted = relative
                ? BigDecimal.valueOf(halfWidth)
                                .movePointRight(2)
                                .stripTrailingZeros()
                                .toPlainString() + "%"
                : BigDecimal.valueOf(halfWidth).stripTrailingZeros().toPlainString();
        return figure + " is " + sampleIn(study).text(Formats::number) + " after "
                + Formats.count(study.size(), "replication")
                + (isReachedIn(study) ? ", which is within " : ", which is not yet known to be within ") + wanted;
    }

    private Sample sampleIn(Study study) {
        Map<String, Sample> figures = study.figures();
        Sample sample = figures.get(figure);
        if (sample == null) {
            throw new FederationException("--precision: the results have no figure '" + figure + "'."
                    + NameSuggestions.hint(figure, figures.keySet())
                    + " A figure is named as FEDERATE.BLOCK.FIGURE, by the columns of figures.csv");
        }
        return sample;
    }
}
