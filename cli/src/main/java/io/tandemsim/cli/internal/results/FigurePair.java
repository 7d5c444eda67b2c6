package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.NumberColumn;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One figure in results A and B. If a result lacks the figure, its sample is empty. */
public record FigurePair(SavedResult.Key key, String type, Sample a, Sample b) {
    public FigureRole role() {
        FigureRole inA = FigureRole.of(type, key.figure(), a.mean());
        return inA == FigureRole.of(type, key.figure(), b.mean()) ? inA : FigureRole.OWN;
    }

    /** Whether this is a figure that the modeller asked for, and not one of a block's usual ones. */
    public boolean isOwn() {
        return role() == FigureRole.OWN || role() == FigureRole.TALLY;
    }

    public boolean isMain() {
        return isOwn()
                || (role() != FigureRole.DETAIL && !(a.mean() == 0 && b.mean() == 0))
                || (key.figure().equals("units") && a.mean() != b.mean());
    }

    /** One format for the whole row, since the rows of a column are of different kinds. */
    public Function<Number, String> format() {
        if (role() == FigureRole.SHARE) {
            return Formats::percent;
        }
        boolean counts = a.estimate() instanceof Long && b.estimate() instanceof Long;
        List<Number> numbers = List.of(
                a.estimate(), b.estimate(), counts ? a.estimate() : difference().estimate());
        return isOwn() ? NumberColumn.ofManyQuantities(numbers) : NumberColumn.ofOneQuantity(numbers);
    }

    public Sample difference() {
        return b.minus(a);
    }

    public boolean isClear() {
        return difference().low() > 0 || difference().high() < 0;
    }

    /** Pairs every figure that either result has, over the replications that both have. */
    public static List<FigurePair> of(SavedResult a, SavedResult b) {
        int pairs = Math.min(a.replications(), b.replications());
        return Stream.concat(a.figures().keySet().stream(), b.figures().keySet().stream())
                .distinct()
                .map(key -> new FigurePair(
                        key,
                        a.types().getOrDefault(key, b.types().getOrDefault(key, "")),
                        sample(a, key, pairs),
                        sample(b, key, pairs)))
                .toList();
    }

    private static Sample sample(SavedResult result, SavedResult.Key key, int pairs) {
        return new Sample(result.figures().getOrDefault(key, new Sample(List.of())).values().stream()
                .limit(pairs)
                .toList());
    }
}
