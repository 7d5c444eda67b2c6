package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import io.tandemsim.rti.internal.objects.Fom;
import io.tandemsim.rti.internal.objects.FomModule;
import io.tandemsim.rti.internal.time.TimeAxis;
import io.tandemsim.rti.internal.time.TimeType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The federation executions that standard federates can create, join and destroy. */
public final class StandardRti {
    private final EmbeddedBackend backend;
    private final Map<String, Execution> executions = new LinkedHashMap<>();
    private final Optional<String> scenarioName;

    /** A general RTI, which starts with no execution. */
    public StandardRti() {
        this.backend = new EmbeddedBackend();
        this.scenarioName = Optional.empty();
    }

    /** An RTI whose one execution is a scenario's, which the host has created and will end. */
    public StandardRti(ScenarioFederation scenario) {
        this.backend = scenario.host.backend();
        this.scenarioName = Optional.of(scenario.name());
        executions.put(
                scenario.name(),
                new Execution(scenario.name(), fom(List.of(scenario.module())), scenario.axis, backend, scenario));
    }

    public Collection<Execution> executions() {
        return executions.values();
    }

    /** Creates an execution. Its modules are read only if its name is free, since most federates try to create it. */
    public void create(String name, Supplier<List<FomModule>> modules, String timeType) {
        if (executions.containsKey(name)) {
            throw new ServiceException("FederationExecutionAlreadyExists", "federation " + name + " already exists");
        }
        if (name.isEmpty()) {
            throw ServiceException.internalError("a federation's name may not be empty");
        }
        if (scenarioName.isPresent()) {
            throw ServiceException.internalError("this RTI serves only the federation '" + scenarioName.get()
                    + "', not '" + name + "'. Use that name, or start 'tandem rti' with no scenario");
        }
        TimeType type = TimeType.named(timeType)
                .orElseThrow(() -> new ServiceException(
                        "CouldNotCreateLogicalTimeFactory",
                        "the time types are HLAfloat64Time and HLAinteger64Time, not '" + timeType + "'"));
        Fom fom = fom(modules.get());
        backend.create(name, List.of());
        executions.put(name, new Execution(name, fom, new TimeAxis.Exact(type), backend, null));
    }

    public void destroy(String name) {
        Execution execution = find(name);
        if (execution.isScenario()) {
            throw new ServiceException("FederatesCurrentlyJoined", "federation " + name + " lasts as long as its run");
        }
        if (!execution.members().isEmpty()) {
            throw new ServiceException(
                    "FederatesCurrentlyJoined",
                    "federation " + name + " still has members: "
                            + execution.members().stream()
                                    .map(member -> member.name)
                                    .collect(Collectors.joining(", ")));
        }
        backend.destroy(name);
        executions.remove(name);
    }

    public Optional<Execution> lookUp(String name) {
        return Optional.ofNullable(executions.get(name));
    }

    public Execution find(String name) {
        return lookUp(name)
                .orElseThrow(() -> new ServiceException(
                        "FederationExecutionDoesNotExist",
                        "there is no federation '" + name + "'"
                                + scenarioName
                                        .map(own -> ". This RTI serves '" + own + "'")
                                        .orElse("")));
    }

    private static Fom fom(List<FomModule> modules) {
        Fom fom = new Fom();
        fom.load(List.of(ManagementObjects.MODULE));
        fom.load(modules);
        return fom;
    }
}
