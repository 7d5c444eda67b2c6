package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.FlowMap;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.model.ModelSpec;
import io.tandemsim.cspe.internal.model.SignalSpec;
import io.tandemsim.ets.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes a model's {@link FlowMap} from the flows that were counted, and from what its blocks are written to need. */
final class FlowMapBuilder {
    private final List<FlowMap.Dependency> dependencies = new ArrayList<>();
    private final List<FlowMap.Part> parts = new ArrayList<>();
    private final Set<String> assemblies = new HashSet<>();
    private final List<FlowCounter> counters = new ArrayList<>();

    FlowMapBuilder(ModelSpec model) {
        model.blocks().forEach((name, block) -> {
            String fullName = model.federate().name() + "." + name;
            addNeeds(fullName, block);
            SignalSpec signals = model.signals().get(name);
            if (signals != null) {
                signals.pause().ifPresent(signal -> depends(fullName, signal));
                signals.raises().stream()
                        .filter(SignalSpec.Threshold::ofQueue)
                        .forEach(threshold -> depends(threshold.signal(), fullName));
            }
        });
        parts.forEach(part -> assemblies.add(part.assembly()));
    }

    boolean isAssembly(Block block) {
        return assemblies.contains(block.fullName());
    }

    /** A new counter for one of a block's routes. */
    FlowCounter counterFor(Block block) {
        FlowCounter counter = new FlowCounter(block);
        counters.add(counter);
        return counter;
    }

    FlowMap build(long until) {
        return new FlowMap(
                counters.stream().flatMap(counter -> counter.results(until)).toList(),
                List.copyOf(dependencies),
                List.copyOf(parts));
    }

    private void addNeeds(String name, BlockSpec block) {
        if (block instanceof BlockSpec.Station station) {
            station.resource().ifPresent(resource -> depends(name, resource));
            station.recipe()
                    .ifPresent(recipe -> recipe.needs()
                            .forEach((part, number) -> parts.add(new FlowMap.Part(name, part.name(), number))));
        } else if (block instanceof BlockSpec.Conveyor section) {
            // An entity that cannot get off at one section holds up the belt for all.
            depends(name, section.conveyor());
            depends(section.conveyor(), name);
        } else if (block instanceof BlockSpec.Update update) {
            if (update.verb() == Operation.Verb.AWAIT) {
                depends(name, update.target().shared());
            } else if (update.verb() != Operation.Verb.TAKE) {
                depends(update.target().shared(), name);
            }
        }
    }

    private void depends(Object waiter, Object awaited) {
        dependencies.add(new FlowMap.Dependency(waiter.toString(), awaited.toString()));
    }
}
