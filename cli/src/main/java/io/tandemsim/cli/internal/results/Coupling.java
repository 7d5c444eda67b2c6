package io.tandemsim.cli.internal.results;

import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How some federates are tied to the others, as far as their models tell.
 *
 * @param lookaheads those of the links from these federates
 * @param shared what each of these federates shares with any other
 */
public record Coupling(List<Lookahead> lookaheads, Map<Federate, List<Shared>> shared) {
    /** For a partner, which sees too little of the federation to describe it. */
    public static final Coupling UNKNOWN = new Coupling(List.of(), Map.of());

    public static Coupling of(Scenario scenario, Federation federation) {
        Map<Federate, List<Shared>> shared = new LinkedHashMap<>();
        scenario.federates()
                .values()
                .forEach(federate -> shared.put(federate, federation.commons().sharedBy(federate)));
        return new Coupling(federation.lookaheads(), shared);
    }
}
