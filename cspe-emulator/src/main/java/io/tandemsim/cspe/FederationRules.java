package io.tandemsim.cspe;

import io.tandemsim.csp.SharedResources;
import io.tandemsim.ets.ScenarioException;
import java.util.Collection;
import java.util.List;

/** The checks that look at several models together. */
final class FederationRules {
    private FederationRules() {}

    static void check(Collection<Model> models) {
        models.forEach(FederationRules::refuseRemoteCapacity);
        refuseSharedResources(models);
        new TimelessLoops(models).refuse();
    }

    private static void refuseRemoteCapacity(Model model) {
        model.entries().forEach((link, block) -> {
            if (block instanceof BlockSpec.Station station && station.capacity() != BlockSpec.UNLIMITED) {
                throw new ScenarioException(
                        station.place(),
                        "'" + station.name() + "' has a 'capacity' and is the entry of link " + link
                                + ". A bounded buffer across federates (IRM Type II) is not supported yet."
                                + " Remove the capacity, or put a block with none in front of it");
            }
        });
    }

    private static void refuseSharedResources(Collection<Model> models) {
        SharedResources resources = new SharedResources();
        for (Model model : models) {
            for (BlockSpec.Resource resource : model.resources()) {
                resources
                        .claim(model.federate().name(), List.of(resource.name()))
                        .ifPresent(problem -> {
                            throw new ScenarioException(resource.place(), problem);
                        });
            }
        }
    }
}
