package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import java.time.Duration;
import java.util.Map;

/**
 * What a whole run gave.
 *
 * @param wallTime from the common start to the last federate's end
 * @param results each federate's results, in file order
 * @param delivered how many entities arrived over each link
 */
public record Outcome(Duration wallTime, Map<Federate, Results> results, Map<Link, Long> delivered, Traffic traffic) {
    public long events() {
        return results.values().stream().mapToLong(Results::events).sum();
    }
}
