package io.tandemsim.cli.internal.trace;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.TextTable;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.internal.ties.TieOrder;
import io.tandemsim.ets.Timeline;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the figures that change when ties are broken in other orders. */
public final class TieComparison {
    /** Some packages get a tied arrival a tick early, which moves their figures by less than this share, or than these ticks. */
    private static final double SMALLEST_SHARE = 1e-4;

    private static final int FEWEST_TICKS = 10;

    private final Timeline time;
    private final Map<String, Number> usual;
    private final Map<TieOrder, Map<String, Number>> others = new EnumMap<>(TieOrder.class);

    public TieComparison(Timeline time, Outcome usual) {
        this.time = time;
        this.usual = RunComparison.figures(usual);
    }

    public void add(TieOrder order, Outcome outcome) {
        others.put(order, RunComparison.figures(outcome));
    }

    public void print(PrintWriter out) {
        Set<String> names = new LinkedHashSet<>(usual.keySet());
        others.values().forEach(figures -> names.addAll(figures.keySet()));
        List<String> changed = names.stream()
                .filter(name ->
                        others.values().stream().anyMatch(figures -> differ(usual.get(name), figures.get(name))))
                .toList();
        String orders = others.keySet().stream().map(TieOrder::toString).collect(Collectors.joining(" or with "));
        if (changed.isEmpty()) {
            out.println("Ties: none of the " + Formats.count(names.size(), "figure") + " changes with " + orders + ".");
            return;
        }
        out.println("Ties: " + changed.size() + " of the " + Formats.count(names.size(), "figure") + " "
                + (changed.size() == 1 ? "depends" : "depend") + " on the order of simultaneous events.");
        TextTable table = new TextTable(Stream.concat(
                        Stream.of("<Figure", ">As run"),
                        others.keySet().stream().map(order -> ">With " + order))
                .toArray(String[]::new));
        for (String name : changed) {
            Stream<String> values =
                    Stream.concat(Stream.of(usual), others.values().stream()).map(figures -> format(figures.get(name)));
            table.add(Stream.concat(Stream.of(name), values).toArray(String[]::new));
        }
        table.print(out);
    }

    /** Five digits are enough to show any difference that counts. */
    private static String format(@Nullable Number figure) {
        if (figure == null || Double.isNaN(figure.doubleValue())) {
            return "-";
        }
        return figure instanceof Long || Double.isInfinite(figure.doubleValue())
                ? figure.toString()
                : BigDecimal.valueOf(figure.doubleValue())
                        .round(new MathContext(5))
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private boolean differ(@Nullable Number a, @Nullable Number b) {
        if (a == null || b == null || a.equals(b)) {
            return !Objects.equals(a, b);
        }
        double larger = Math.max(Math.abs(a.doubleValue()), Math.abs(b.doubleValue()));
        double slack = Math.max(SMALLEST_SHARE * larger, Math.min(FEWEST_TICKS * time.units(1), SMALLEST_SHARE));
        return (a instanceof Long && b instanceof Long) || !(Math.abs(a.doubleValue() - b.doubleValue()) <= slack);
    }
}
