package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * What a run gave, for the federates that ran here.
 *
 * @param sync how the federates kept time; empty for a sequential run
 * @param wallTime from the common start to the last federate's end
 * @param results each federate's results, in file order. After a failure, one that cannot give any is left out
 * @param delivered how many entities arrived over each link from them; empty after a failure
 * @param inPackage the wall time that each spent in its own package; empty for a sequential run
 * @param failure why the run stopped short, in which case everything here is partial
 */
public record Outcome(
        Optional<Sync> sync,
        Duration wallTime,
        Map<Federate, Results> results,
        Map<Link, Long> delivered,
        Traffic traffic,
        Map<Federate, Duration> inPackage,
        Optional<FederationException> failure) {

    public long events() {
        return results.values().stream().mapToLong(Results::events).sum();
    }
}
