package io.tandemsim.csp;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.util.List;
import java.util.Optional;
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

    /** The role with its copies of what it uses, if there is any. */
    Role sharing(Scenario scenario, Federate federate, Commons commons, OptionalLong lookaheadCap) {
        return commons.usedBy(federate).isEmpty()
                ? this
                : of(scenario, federate, new SharingCsp(csp, federate, commons), lookaheadCap);
    }

    Optional<SharingCsp> shares() {
        return csp instanceof SharingCsp sharing ? Optional.of(sharing) : Optional.empty();
    }

    /** For a role whose package was opened before it was known what is shared. */
    Role begun() {
        try {
            shares().ifPresent(SharingCsp::begin);
        } catch (RuntimeException e) {
            throw Driver.failure(name, csp, e);
        }
        return this;
    }

    /** How it asks for time. A monitor has no events of its own, so TAR would only make it ask more often. */
    Sync asking(Sync usual) {
        return name.equals(RemoteFederation.MONITOR) ? Sync.NER : usual;
    }
}
