package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Collects the results and traffic of a run's handlers into one {@link Outcome}. */
public final class Outcomes {
    private Outcomes() {}

    /**
     * The outcome of handlers that have all started.
     *
     * @param sound which handlers' packages can still be asked for results
     * @param overhead the traffic that belongs to no single handler
     */
    public static Outcome of(
            Sync sync,
            Map<Federate, CspHandler> handlers,
            Predicate<CspHandler> sound,
            Traffic overhead,
            Optional<FederationException> failure) {
        long start = handlers.values().stream()
                .mapToLong(CspHandler::startedAt)
                .min()
                .orElseThrow();
        long end = failure.isPresent()
                ? System.nanoTime()
                : handlers.values().stream()
                        .mapToLong(CspHandler::endedAt)
                        .max()
                        .orElseThrow();
        Map<Federate, Results> results = new LinkedHashMap<>();
        Map<Link, Long> delivered = new HashMap<>();
        Map<Federate, Duration> inPackage = new HashMap<>();
        handlers.forEach((federate, handler) -> {
            inPackage.put(federate, handler.timeInPackage());
            if (sound.test(handler)) {
                results.put(federate, handler.results());
            }
            if (failure.isEmpty()) {
                delivered.putAll(handler.delivered());
            }
        });
        Traffic traffic = handlers.values().stream().map(CspHandler::traffic).reduce(overhead, Traffic::plus);
        return new Outcome(
                Optional.of(sync), Duration.ofNanos(end - start), results, delivered, traffic, inPackage, failure);
    }
}
