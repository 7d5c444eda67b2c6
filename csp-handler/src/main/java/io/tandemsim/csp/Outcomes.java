package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Gathers what the handlers of a run have to show. */
final class Outcomes {
    private Outcomes() {}

    /**
     * The outcome of handlers that have all started.
     *
     * @param sound which of them can be asked for results
     * @param overhead the traffic that is no single handler's
     */
    static Outcome of(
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
