package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.internal.text.ErrorList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Reads and checks the models of several federates, and reports all their unrelated errors together. */
public final class ModelLoader {
    private ModelLoader() {}

    public static Map<Federate, ModelSpec> load(Scenario scenario, Collection<Federate> federates) {
        ErrorList errors = new ErrorList();
        Map<Federate, ModelSpec> models = new LinkedHashMap<>();
        // A link with the wrong entity type upsets the flow at both its ends, and is one mistake.
        Set<Federate> besideWrongFlow = new HashSet<>();
        for (Federate federate : federates) {
            errors.attempt(() -> ModelReader.read(scenario, federate))
                    .filter(model -> !besideWrongFlow.contains(federate))
                    .ifPresent(model -> {
                        if (!errors.check(() -> models.put(federate, model.get()))) {
                            scenario.linksFrom(federate).forEach(link -> besideWrongFlow.add(link.to()));
                            scenario.linksTo(federate).forEach(link -> besideWrongFlow.add(link.from()));
                        }
                    });
        }
        errors.check(() -> new ZeroTimeLoopCheck(models.values()).check());
        errors.throwIfAny();
        return models;
    }
}
