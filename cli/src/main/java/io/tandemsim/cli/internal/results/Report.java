package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import java.time.Duration;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A run's results, with all that is needed to present them.
 *
 * @param wallTime the wall time of all the replications together
 */
public record Report(
        Subject subject, Study study, Duration wallTime, WaitStatistics waits, Optional<FederationException> failure) {
    /**
     * What was run.
     *
     * @param scenario with the random streams of the first replication
     * @param asked how many replications the command was to run
     * @param settings the values that {@code --set} changed
     */
    public record Subject(
            Scenario scenario, int asked, List<String> settings, TransportOption transport, Coupling coupling) {}

    public Scenario scenario() {
        return subject.scenario;
    }

    List<String> settings() {
        return subject.settings;
    }

    TransportOption transport() {
        return subject.transport;
    }

    /** Describes how the scenario was run, as in "NER on threads". */
    public String how() {
        return study.first()
                .sync()
                .map(sync -> sync + " " + transport().phrase())
                .orElse("sequential");
    }

    /** How many replications have reached their end. */
    int finished() {
        return study.first().failure().isPresent() ? 0 : study.size();
    }

    int asked() {
        return subject.asked;
    }

    /** The number of a replication, from its place in the study. Both count from 1. */
    int numberOf(int place) {
        return scenario().streams().replication() + place - 1;
    }

    /** Says how far the results go, if the run has stopped short. */
    Optional<String> partial() {
        if (failure.isEmpty()) {
            return Optional.empty();
        }
        if (finished() > 0) {
            return Optional.of("PARTIAL RESULTS, of " + Formats.number(finished()) + " of "
                    + Formats.count(asked(), "replication") + ".");
        }
        LongSummaryStatistics until = study.federates().values().stream()
                .mapToLong(FederateStudy::until)
                .summaryStatistics();
        if (until.getCount() == 0) {
            return Optional.of("PARTIAL RESULTS, with no figures.");
        }
        String missing = scenario().federates().values().stream()
                .filter(federate -> subject.coupling.shared().containsKey(federate)
                        && !study.federates().containsKey(federate))
                .map(Federate::name)
                .collect(Collectors.joining(", "));
        return Optional.of("PARTIAL RESULTS. The figures go only to time "
                + scenario().time().format(until.getMin())
                + (until.getMax() > until.getMin()
                        ? ", or for some federates " + scenario().time().format(until.getMax())
                        : "")
                + (until.getMin() < scenario().time().warmup() ? ", which is within the warm-up." : ".")
                + (missing.isEmpty() ? "" : " There are none for " + missing + "."));
    }

    /** Describes what was run, as in "3 federates, until minute 480, seed 1". */
    String what() {
        int replication = scenario().streams().replication();
        return Formats.count(scenario().federates().size(), "federate") + ", "
                + Formats.span(scenario().time()) + ", seed "
                + scenario().seed()
                + (study.size() > 1
                        ? ", " + Formats.count(study.size(), "replication")
                                + (replication > 1 ? " from number " + replication : "")
                        : replication > 1 ? ", replication " + replication : "");
    }

    /** Describes the run's speed, as in "1,200 events in 0.050 s, NER on threads". */
    String performance() {
        return Formats.count(study.events(), "event") + " in " + Formats.seconds(wallTime) + ", " + how();
    }

    Map<Link, Lookahead> lookaheads() {
        return subject.coupling.lookaheads().stream()
                .collect(Collectors.toMap(Lookahead::link, lookahead -> lookahead));
    }

    String text(Lookahead lookahead) {
        return Formats.lookahead(lookahead, scenario().time());
    }

    List<Shared> sharedBy(Federate federate) {
        return subject.coupling.shared().getOrDefault(federate, List.of());
    }

    /** Returns what the packages said of their figures, with each federate's topic once. */
    List<String> notes() {
        return study.notes().stream()
                .map(note -> note.federate()
                        + (study.size() > 1
                                ? ", in " + Formats.number(note.replications()) + " of "
                                        + Formats.count(study.size(), "replication")
                                : "")
                        + ": " + note.text())
                .toList();
    }

    /** The share of the run that the samples of waiting give, or NaN if there are too few of them to tell. */
    double sampled(double share) {
        return waits.samples() < WallTimeAnalysis.FEWEST_SAMPLES ? Double.NaN : share;
    }

    /** Returns a sentence for each gridlock in the first replication that has any. */
    public List<String> gridlocks() {
        return study.gridlocks().entrySet().stream()
                .limit(1)
                .flatMap(found -> found.getValue().stream()
                        .map(gridlock -> (study.size() == 1
                                        ? "the model is gridlocked"
                                        : study.gridlocks().size() + " of " + study.size()
                                                + " replications end in gridlock, number " + numberOf(found.getKey()))
                                + " from time " + scenario().time().format(gridlock.since()) + ": "
                                + String.join(" -> ", gridlock.cycle()) + " -> "
                                + gridlock.cycle().get(0) + ". Each is full, and waits for a place at the next"))
                .toList();
    }
}
