package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The packages that a run has opened. Closing closes every one, whatever the others do. */
public final class OpenPackages implements AutoCloseable {
    private final Map<Federate, Csp> open = new LinkedHashMap<>();

    public void add(Federate federate, Csp csp, Trace trace) {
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
            throw Failures.inFederate(federate.name(), csp, e);
        }
    }
}
