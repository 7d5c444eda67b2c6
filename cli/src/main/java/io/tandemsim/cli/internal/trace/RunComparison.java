package io.tandemsim.cli.internal.trace;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares two runs of one scenario: first their traces, and then their figures. */
public record RunComparison(Run expected, Run actual) {
    /** One run, with the file that holds its trace. */
    public record Run(String name, Path trace, Outcome outcome) {}

    /** Whether the runs agree, and if not, where they first differ. */
    public record Verdict(boolean same, String message) {}

    public Verdict verdict() throws IOException {
        long rows = 0;
        try (BufferedReader left = Files.newBufferedReader(expected.trace());
                BufferedReader right = Files.newBufferedReader(actual.trace())) {
            for (long line = 1; ; line++) {
                String a = left.readLine();
                String b = right.readLine();
                if (!Objects.equals(a, b)) {
                    return differ("the traces first differ at line " + line + " (" + TraceFile.HEADER + ")", a, b);
                }
                if (a == null) {
                    break;
                }
                rows = line - 1;
            }
        }
        Map<String, Number> ours = figuresAndEvents(expected.outcome());
        Map<String, Number> theirs = figuresAndEvents(actual.outcome());
        for (Map.Entry<String, Number> figure : ours.entrySet()) {
            if (!figure.getValue().equals(theirs.get(figure.getKey()))) {
                return differ(
                        "the traces agree, but " + figure.getKey() + " differs",
                        figure.getValue(),
                        theirs.get(figure.getKey()));
            }
        }
        return new Verdict(
                true,
                actual.name() + " is identical to " + expected.name() + ": " + Formats.count(rows, "trace row")
                        + " and " + Formats.count(ours.size(), "figure") + ".");
    }

    private Verdict differ(String what, @Nullable Object ours, @Nullable Object theirs) {
        return new Verdict(
                false,
                String.join(
                        System.lineSeparator(),
                        what,
                        "  " + expected.name() + ": " + Objects.toString(ours, "(nothing more)"),
                        "  " + actual.name() + ": " + Objects.toString(theirs, "(nothing more)")));
    }

    private static Map<String, Number> figuresAndEvents(Outcome outcome) {
        Map<String, Number> figures = new LinkedHashMap<>();
        outcome.results().forEach((federate, results) -> figures.put(federate.name() + " events", results.events()));
        figures.putAll(figures(outcome));
        return figures;
    }

    static Map<String, Number> figures(Outcome outcome) {
        Map<String, Number> figures = new LinkedHashMap<>();
        outcome.results().forEach((federate, results) -> {
            results.shared().stream()
                    .filter(shared -> shared.type().equals("resource"))
                    .forEach(resource -> resource.figures()
                            .forEach((name, value) -> figures.put("resource " + resource.name() + " " + name, value)));
            for (Results.Block block : results.blocks()) {
                block.figures()
                        .forEach(
                                (name, value) -> figures.put(federate.name() + " " + block.name() + " " + name, value));
            }
        });
        outcome.delivered().forEach((link, count) -> figures.put("the count on link " + link, count));
        return figures;
    }
}
