package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Federate;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Asks federates for their results. One that fails to give them is left out, so that the others' are kept. */
public final class ResultsCollector {
    private final Map<Federate, Results> results = new LinkedHashMap<>();
    private Optional<FederationException> failure;

    /** {@code failure} is why the run has stopped short, if it has. */
    public ResultsCollector(Optional<FederationException> failure) {
        this.failure = failure;
    }

    /**
     * Asks one federate. A package that was left in the middle of a call is not {@code sound}, and is not asked. The
     * exception is an emulator model when memory has run out: it has lost at most its last event, and its figures show
     * which queue has grown.
     */
    public void ask(Federate federate, boolean sound, Supplier<Results> source) {
        boolean outOfMemory = failure.filter(cause -> cause.getCause() instanceof OutOfMemoryError)
                .isPresent();
        if (sound || (outOfMemory && federate.kind() == Federate.Kind.MODEL)) {
            try {
                results.put(federate, source.get());
            } catch (RuntimeException e) {
                failure = failure.or(() -> Optional.of(Failures.wrapped(e)));
            }
        }
    }

    public Map<Federate, Results> results() {
        return results;
    }

    /** Why the run has stopped short, or else why a federate gave no results. */
    public Optional<FederationException> failure() {
        return failure;
    }
}
