package io.tandemsim.csp.internal.ties;

import io.tandemsim.csp.Csp;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The two extreme orders for events of the same instant. A figure that is the same under both hardly depends on ties. */
public enum TieOrder {
    ARRIVALS_FIRST("arrivals first"),
    ARRIVALS_LAST("arrivals last");

    private final String words;

    TieOrder(String words) {
        this.words = words;
    }

    /** Returns packages that keep this order. They can run only in lock step. */
    public Function<Federate, Csp> apply(Scenario scenario, Function<Federate, Csp> packageOf) {
        TiePlan plan = new TiePlan(
                scenario,
                scenario.federates().keySet().stream()
                        .collect(Collectors.toMap(name -> name, name -> KeeperKind.PROMPT)));
        return federate -> {
            Csp csp = packageOf.apply(federate);
            boolean emulated = federate.kind() == Federate.Kind.MODEL;
            if (this == ARRIVALS_LAST) {
                return new ArrivalsLastCsp(csp, emulated);
            }
            return emulated
                    ? csp
                    : new ArrivalsFirstCsp(
                            csp, scenario.time().warmup(), TiePlan.STEPS_BETWEEN_LEVELS + plan.ownStep(federate));
        };
    }

    @Override
    public String toString() {
        return words;
    }
}
