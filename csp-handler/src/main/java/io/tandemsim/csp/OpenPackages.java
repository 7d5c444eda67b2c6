package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The packages that a run has opened. Closing closes every one, whatever the others do. */
final class OpenPackages implements AutoCloseable {
    private final Map<Federate, Csp> open = new LinkedHashMap<>();

    void add(Federate federate, Csp csp, Trace trace) {
        open.put(federate, csp);
        attributed(federate, csp, () -> csp.open(trace));
    }

    @Override
    public void close() {
        List<FederationException> failures = new ArrayList<>();
        open.forEach((federate, csp) -> {
            try {
                attributed(federate, csp, csp::close);
            } catch (FederationException e) {
                failures.add(e);
            }
        });
        if (!failures.isEmpty()) {
            failures.stream().skip(1).forEach(failures.get(0)::addSuppressed);
            throw failures.get(0);
        }
    }

    private static void attributed(Federate federate, Csp csp, Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            throw Driver.failure(federate.name(), csp, e);
        }
    }
}
