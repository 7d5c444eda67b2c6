package io.tandemsim.cli.internal.study;

import io.tandemsim.csp.FlowMap;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Federate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Takes out of saved results what their owner keeps back. With no choice made, it takes out nothing. */
record FigureFilter(FigurePatterns only, FigurePatterns except) {
    private static final String NOTE =
            "Only some of its figures were handed over, so the totals and the bottleneck leave out the rest.";

    /** Refuses a name that matches no figure in any of the outcomes. */
    void check(Stream<Outcome> outcomes) {
        Set<String> names = new LinkedHashSet<>();
        outcomes.forEach(outcome -> outcome.results().forEach((federate, results) -> {
            results.blocks()
                    .forEach(block -> block.figures()
                            .keySet()
                            .forEach(figure -> names.add(federate.name() + "." + block.name() + "." + figure)));
            results.shared()
                    .forEach(thing ->
                            thing.figures().keySet().forEach(figure -> names.add(thing.name() + "." + figure)));
        }));
        only.requireAllUsed(names);
        except.requireAllUsed(names);
    }

    /** Takes out the changes that {@code --set} made to models, and the reasons for the lookaheads. */
    StudyHeader apply(StudyHeader header) {
        if (keepsAll()) {
            return header;
        }
        Map<String, FederateEntry> federates = new LinkedHashMap<>(header.federates());
        federates.replaceAll((name, entry) -> entry.withoutOrigins());
        return header.with(
                header.settings().stream()
                        .filter(setting -> !setting.matches("(?is)\\W*federates.*"))
                        .toList(),
                federates);
    }

    Outcome apply(Outcome outcome) {
        if (keepsAll()) {
            return outcome;
        }
        Map<Federate, Results> results = new LinkedHashMap<>(outcome.results());
        results.replaceAll(this::apply);
        return new Outcome(
                outcome.sync(),
                outcome.wallTime(),
                results,
                outcome.delivered(),
                outcome.traffic(),
                outcome.inPackage(),
                outcome.failure());
    }

    private boolean keepsAll() {
        return only.isEmpty() && except.isEmpty();
    }

    /** The flows between blocks, the jams and the notes would name blocks that are kept back. */
    private Results apply(Federate federate, Results results) {
        return new Results(
                results.until(),
                results.events(),
                chosen(federate.name() + ".", results.blocks()),
                List.of(),
                Map.of("handover", NOTE),
                chosen("", results.shared()),
                FlowMap.UNKNOWN);
    }

    /** A block keeps its charts only if it keeps every figure, since a figure could be read off a chart. */
    private List<Results.Block> chosen(String prefix, List<Results.Block> blocks) {
        List<Results.Block> chosen = new ArrayList<>();
        for (Results.Block block : blocks) {
            Map<String, Number> figures = new LinkedHashMap<>(block.figures());
            boolean cut = figures.keySet().removeIf(figure -> !isChosen(prefix + block.name() + "." + figure));
            if (!figures.isEmpty()) {
                chosen.add(cut ? new Results.Block(block.name(), block.type(), figures) : block);
            }
        }
        return chosen;
    }

    private boolean isChosen(String fullName) {
        return (only.isEmpty() || only.matches(fullName)) && !except.matches(fullName);
    }
}
