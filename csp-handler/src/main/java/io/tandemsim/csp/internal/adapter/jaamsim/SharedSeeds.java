package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import java.util.List;
import java.util.Optional;

/**
 * Warns of two JaamSim federates that draw the same random numbers. JaamSim numbers the seeds of every new model from 1, so models that
 * were built apart nearly always do.
 */
final class SharedSeeds {
    private SharedSeeds() {}

    /** Compares a federate with those before it. One that is given a {@code substream} is taken to be as the user wants it. */
    static void warn(Scenario scenario, JaamSimSettings settings, ModelText text) {
        Federate federate = settings.federate();
        if (settings.substream().isPresent() || text.seeds().isEmpty()) {
            return;
        }
        for (Federate other : List.copyOf(scenario.federates().values()).subList(0, federate.index())) {
            Optional<Long> common =
                    seeds(other).stream().filter(text.seeds()::contains).findFirst();
            if (common.isPresent()) {
                federate.settings()
                        .warn(other.name() + " and " + federate.name() + " both use RandomSeed " + common.get()
                                + ", so they draw the same random numbers. To make them independent, give "
                                + federate.name() + " 'substream: " + (1000 * federate.index() + 1)
                                + "'. To keep them as they are, give it 'substream: 1'");
                return;
            }
        }
    }

    /** Another federate's model may be a partner's and not at hand, or wrong. Its own check says so. */
    private static List<Long> seeds(Federate federate) {
        try {
            if (!JaamSimPackage.runs(federate)
                    || federate.settings().find("substream").isPresent()) {
                return List.of();
            }
            Optional<Node> model = federate.settings().find("model");
            return model.map(node -> List.copyOf(new ModelText(federate, node.path()).seeds()))
                    .orElse(List.of());
        } catch (ScenarioException e) {
            return List.of();
        }
    }
}
