package io.tandemsim.cli;

import io.tandemsim.csp.Gridlock;
import io.tandemsim.csp.Outcome;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.List;

/** A run's outcome, with what is needed to present it. */
record Report(Scenario scenario, TransportOption transport, Outcome outcome) {
    /** How it was run, such as "NER on threads". */
    String how() {
        return outcome.sync().map(sync -> sync + " " + transport.phrase()).orElse("sequential");
    }

    /** A run that failed may just have been stopped while blocks were full. */
    List<Gridlock> gridlocks() {
        return outcome.failure().isPresent()
                ? List.of()
                : Gridlock.in(outcome.results().values());
    }

    /** The links that there is a count for, in file order. */
    List<Link> links() {
        return scenario.links().stream()
                .filter(outcome.delivered()::containsKey)
                .toList();
    }
}
