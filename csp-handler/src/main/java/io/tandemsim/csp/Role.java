package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.List;
import java.util.OptionalLong;

/**
 * What a handler is to be in a federation.
 *
 * @param outgoing the links that it sends on, each with its lookahead
 */
record Role(String name, Csp csp, List<Lookahead> outgoing, List<Link> incoming) {
    static Role of(Scenario scenario, Federate federate, Csp csp, OptionalLong lookaheadCap) {
        return new Role(
                federate.name(), csp, Lookahead.of(scenario, federate, csp, lookaheadCap), scenario.linksTo(federate));
    }

    /** How it asks for time. A monitor has no events of its own, so TAR would only make it ask more often. */
    Sync asking(Sync usual) {
        return name.equals(RemoteFederation.MONITOR) ? Sync.NER : usual;
    }
}
