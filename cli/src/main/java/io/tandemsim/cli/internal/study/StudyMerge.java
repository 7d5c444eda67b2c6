package io.tandemsim.cli.internal.study;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.RefusedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Joins the saved replications of several commands, which may each have some federates or some replications, into one study. */
final class StudyMerge {
    private final List<SavedReplications> parts;
    private final StudyHeader header;

    /**
     * @param range the replications that are wanted. By default they go from 1 to the last that any part was to run
     * @param without the federates whose results are not wanted
     * @param unread why other parts could not be read
     * @throws RefusedException if the parts are of different scenarios, or if anything that is wanted is missing
     */
    StudyMerge(
            List<SavedReplications> parts,
            UnaryOperator<ReplicationRange> range,
            List<String> without,
            List<String> unread) {
        this.parts = parts;
        refuseDifferences();
        StudyHeader first = parts.get(0).header();
        Map<String, FederateEntry> federates = new LinkedHashMap<>(first.federates());
        parts.forEach(part -> part.header()
                .holders()
                .forEach(name -> federates.put(name, part.header().entry(name))));
        for (String name : without) {
            Node option = Node.option("--without", name, warning -> {});
            FederateEntry left = option.choose("federate", federates);
            federates.put(option.name(), new FederateEntry(left.keyword(), "", left.shares(), left.lookaheads()));
        }
        int last = parts.stream()
                .mapToInt(part -> part.header().range().last())
                .max()
                .orElseThrow();
        List<String> settings = parts.stream()
                .flatMap(part -> part.header().settings().stream())
                .distinct()
                .toList();
        this.header = first.with(range.apply(new ReplicationRange(1, last))).with(settings, federates);
        refuseGaps(
                federates.keySet().stream()
                        .filter(name -> !without.contains(name))
                        .toList(),
                unread);
    }

    StudyHeader header() {
        return header;
    }

    /** The outcome that one run of all the federates would have given. Its wall time is that of the slowest part. */
    Outcome outcome(int number, Scenario scenario) {
        Map<SavedReplications, Outcome> used = new LinkedHashMap<>();
        Map<Federate, Results> results = new LinkedHashMap<>();
        Map<Federate, Duration> inPackage = new HashMap<>();
        Map<Link, Long> delivered = new HashMap<>();
        for (String name : header.holders()) {
            Federate federate = requireNonNull(scenario.federates().get(name));
            SavedReplications part = holding(name, number).orElseThrow();
            Outcome own = used.computeIfAbsent(part, any -> part.outcome(number, scenario));
            Results found = own.results().get(federate);
            if (found == null) {
                throw new ScenarioException(
                        new Place(part.file().toString(), 0),
                        "replication " + number + " lacks the results of " + name);
            }
            results.put(federate, found);
            Optional.ofNullable(own.inPackage().get(federate)).ifPresent(time -> inPackage.put(federate, time));
            scenario.linksFrom(federate).stream()
                    .filter(own.delivered()::containsKey)
                    .forEach(link -> delivered.put(link, own.delivered().get(link)));
        }
        Collection<Outcome> outcomes = used.values();
        return new Outcome(
                outcomes.iterator().next().sync(),
                outcomes.stream()
                        .map(Outcome::wallTime)
                        .max(Comparator.naturalOrder())
                        .orElseThrow(),
                results,
                delivered,
                outcomes.stream().map(Outcome::traffic).reduce(Traffic.NONE, Traffic::plus),
                inPackage,
                Optional.empty());
    }

    private Optional<SavedReplications> holding(String federate, int number) {
        return parts.stream()
                .filter(part -> part.numbers().contains(number)
                        && part.header().entry(federate).hasResults())
                .findFirst();
    }

    /** Each part is compared with the first, and with the first that has each of its federates. */
    private void refuseDifferences() {
        Map<String, SavedReplications> firstWith = new HashMap<>();
        for (SavedReplications part : parts) {
            Set<SavedReplications> others = new LinkedHashSet<>(List.of(parts.get(0)));
            part.header().holders().forEach(name -> others.add(firstWith.computeIfAbsent(name, any -> part)));
            for (SavedReplications other : others) {
                other.header()
                        .difference("the first", part.header(), "the second")
                        .ifPresent(difference -> {
                            throw new RefusedException(
                                    other.file() + " and " + part.file() + " are of different scenarios:" + difference);
                        });
            }
        }
    }

    private void refuseGaps(List<String> wanted, List<String> unread) {
        if (wanted.isEmpty()) {
            throw new RefusedException("--without leaves no federate");
        }
        if (header.range().count() > ReplicationRange.MOST) {
            throw new RefusedException("a study has at most " + ReplicationRange.MOST
                    + " replications. Choose some with --from and --replications");
        }
        Map<String, List<String>> lacking = new LinkedHashMap<>();
        for (String name : wanted) {
            String numbers = ReplicationRange.describe(header.range()
                    .numbers()
                    .filter(number -> holding(name, number).isEmpty()));
            if (!numbers.isEmpty()) {
                lacking.computeIfAbsent(numbers, any -> new ArrayList<>()).add(name);
            }
        }
        if (lacking.isEmpty() && unread.isEmpty()) {
            return;
        }
        StringBuilder text = new StringBuilder("these results cannot be merged, because some are missing:");
        lacking.forEach((numbers, names) -> text.append("\n  ")
                .append(numbers.matches("\\d+") ? "replication " : "replications ")
                .append(numbers)
                .append(" of ")
                .append(
                        names.size() == header.federates().size() && names.size() > 1
                                ? "every federate"
                                : String.join(", ", names)));
        unread.forEach(reason -> text.append("\n  ").append(reason));
        throw new RefusedException(
                text
                        + "\nAdd their folders, or finish their runs with --resume. To merge less, give --replications, --from or --without");
    }
}
