package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.link.Rosters;
import io.tandemsim.csp.internal.sharing.SharingCsp;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A package together with its federate's name and links.
 *
 * @param outgoing the links that the federate sends on, each with its lookahead
 */
public record FederateBinding(String name, Csp csp, List<Lookahead> outgoing, List<Link> incoming) {
    public static FederateBinding of(Scenario scenario, Federate federate, Csp csp, OptionalLong lookaheadCap) {
        return new FederateBinding(
                federate.name(), csp, Lookaheads.of(scenario, federate, csp, lookaheadCap), scenario.linksTo(federate));
    }

    /** The binding whose package also keeps replicas of the shared things that it uses; this binding if it uses none. */
    public FederateBinding sharing(Scenario scenario, Federate federate, SharingPlan plan, OptionalLong lookaheadCap) {
        return plan.usedBy(federate).isEmpty()
                ? this
                : of(scenario, federate, new SharingCsp(csp, federate, plan), lookaheadCap);
    }

    Optional<SharingCsp> shares() {
        return csp instanceof SharingCsp sharing ? Optional.of(sharing) : Optional.empty();
    }

    /** Tells the package what is shared, if it was opened before that was known. */
    public FederateBinding withSharingBegun() {
        try {
            shares().ifPresent(SharingCsp::begin);
        } catch (RuntimeException e) {
            throw Failures.inFederate(name, csp, e);
        }
        return this;
    }

    /** How the federate asks for time. A monitor has no events of its own, so TAR would only make it ask more often. */
    public Sync asking(Sync usual) {
        return name.equals(Rosters.MONITOR) ? Sync.NER : usual;
    }
}
