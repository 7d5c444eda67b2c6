package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Outcome;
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
        ResultsCollector results = new ResultsCollector(failure);
        Map<Link, Long> delivered = new HashMap<>();
        Map<Federate, Duration> inPackage = new HashMap<>();
        handlers.forEach((federate, handler) -> {
            inPackage.put(federate, handler.timeInPackage());
            results.ask(federate, sound.test(handler), handler::results);
            delivered.putAll(handler.delivered());
        });
        Traffic traffic = handlers.values().stream().map(CspHandler::traffic).reduce(overhead, Traffic::plus);
        return new Outcome(
                Optional.of(sync),
                Duration.ofNanos(end - start),
                results.results(),
                results.failure().isEmpty() ? delivered : Map.of(),
                traffic,
                inPackage,
                results.failure());
    }

    /** The outcome of a run that has stopped short, or nothing if no handler had started. */
    public static Optional<Outcome> soFar(
            Sync sync,
            Map<Federate, CspHandler> handlers,
            Predicate<CspHandler> sound,
            Traffic overhead,
            Throwable cause) {
        Map<Federate, CspHandler> started = new LinkedHashMap<>(handlers);
        started.values().removeIf(handler -> !handler.hasStarted());
        return started.isEmpty()
                ? Optional.empty()
                : Optional.of(of(sync, started, sound, overhead, Optional.of(Failures.wrapped(cause))));
    }

    /** Returns a whole outcome, and throws the failure of any other. */
    public static Outcome requireWhole(Outcome outcome) {
        if (outcome.failure().isPresent()) {
            throw outcome.failure().get();
        }
        return outcome;
    }
}
