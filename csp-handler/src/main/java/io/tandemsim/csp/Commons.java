package io.tandemsim.csp;

import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The sharing plan: who shares what in a federation, as far as its federates' {@link Interests} are known. */
public final class Commons {
    private final SharingPlan plan;

    public Commons(Scenario scenario, Map<Federate, Interests> interests) {
        this.plan = new SharingPlan(scenario, interests);
    }

    public boolean isEmpty() {
        return plan.isEmpty();
    }

    /** What a federate uses, alone or with others. */
    public Set<Shared> usedBy(Federate federate) {
        return plan.usedBy(federate);
    }

    /** What a federate uses with others, and so must send and receive operations for. */
    public List<Shared> sharedBy(Federate federate) {
        return plan.sharedBy(federate);
    }
}
