package io.tandemsim.cspe;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.ScenarioException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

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
        Map<String, Federate> users = new HashMap<>();
        for (Model model : models) {
            for (BlockSpec block : model.blocks().values()) {
                if (block instanceof BlockSpec.Station station
                        && station.resource().isPresent()) {
                    BlockSpec.Resource resource = station.resource().get();
                    Federate first = users.computeIfAbsent(resource.name(), name -> model.federate());
                    if (!first.equals(model.federate())) {
                        throw new ScenarioException(
                                resource.place(),
                                "resource '" + resource.name() + "' is used by both " + first.name() + " and "
                                        + model.federate().name()
                                        + ". A resource shared across federates (IRM Type III) is not supported yet");
                    }
                }
            }
        }
    }
}
