package io.tandemsim.cspe;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.CpuWork;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.RunListener;
import io.tandemsim.csp.internal.handler.Failures;
import io.tandemsim.csp.internal.handler.ResultsCollector;
import io.tandemsim.csp.internal.link.TravelSampler;
import io.tandemsim.cspe.internal.engine.EmulatorCsp;
import io.tandemsim.cspe.internal.engine.ModelException;
import io.tandemsim.cspe.internal.engine.ModelInstance;
import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.ModelLoader;
import io.tandemsim.cspe.internal.model.ModelSpec;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.LogicalTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Tandem's own simulation package, loaded with the checked models of a scenario. It makes a {@link Csp} for each
 * federate, or runs all the models as one sequential simulation.
 */
public final class Emulator {
    private static final int EVENTS_BETWEEN_CHECKS = 1 << 16;

    private final Scenario scenario;
    private final Map<Federate, ModelSpec> models;
    private final Duration eventCost;

    /**
     * Reads and checks the models of some federates. No other federate's model file is opened.
     *
     * @param eventCost CPU time to burn each time a station or assembly starts work
     * @throws ScenarioException if a model is wrong
     */
    public Emulator(Scenario scenario, Collection<Federate> federates, Duration eventCost) {
        this(scenario, new LinkedHashMap<>(), eventCost);
        for (Federate federate : federates) {
            if (federate.kind() != Federate.Kind.MODEL) {
                throw new IllegalArgumentException("federate " + federate.name() + " has no emulator model");
            }
        }
        models.putAll(ModelLoader.load(scenario, federates));
    }

    private Emulator(Scenario scenario, Map<Federate, ModelSpec> models, Duration eventCost) {
        this.scenario = scenario;
        this.models = models;
        this.eventCost = eventCost;
    }

    /** An emulator for another {@link Scenario#replication} of the scenario. The models are not read again. */
    public Emulator replication(int number) {
        return new Emulator(scenario.replication(number), models, eventCost);
    }

    /** A new package that holds one federate's model. */
    public Csp packageOf(Federate federate) {
        return new EmulatorCsp(scenario, model(federate), new CpuWork(eventCost));
    }

    /**
     * Runs every federate's model on one event list, with no handler, encoding, RTI or lookahead. Only the handler
     * implements shared state and bounded links, so if any model uses either, the federates run in lock step instead.
     *
     * @throws FederationException if a model fails
     */
    public Outcome runSequentially(Function<Federate, Trace> traces) throws InterruptedException {
        return runSequentially(traces, Onlooker.NONE);
    }

    /** Runs as {@link #runSequentially(Function)} does, and reports progress to an observer. */
    public Outcome runSequentially(Function<Federate, Trace> traces, Onlooker onlooker) throws InterruptedException {
        if (models.values().stream()
                .map(ModelSpec::interests)
                .anyMatch(each -> !each.uses().isEmpty() || !each.capacities().isEmpty())) {
            return new Federation(scenario, this::packageOf, OptionalLong.empty())
                    .watchedBy(onlooker)
                    .runInLockStep(traces);
        }
        Executive executive = new Executive();
        List<TravelSampler> samplers = scenario.links().stream()
                .map(link -> new TravelSampler(scenario, link))
                .toList();
        List<ModelInstance> instances = new ArrayList<>();
        Consumer<Departure> departures = departure -> instances
                .get(departure.link().to().index())
                .scheduleArrival(samplers.get(departure.link().index()).carry(departure));
        CpuWork cost = new CpuWork(eventCost);
        for (Federate federate : scenario.federates().values()) {
            instances.add(
                    new ModelInstance(scenario, model(federate), executive, traces.apply(federate), departures, cost));
        }
        long start = System.nanoTime();
        try {
            runToEnd(executive, onlooker);
        } catch (FederationException | InterruptedException | OutOfMemoryError e) {
            MemoryReserve.releaseAfter(e);
            RunListener.tellSoFar(onlooker, () -> Optional.of(soFar(instances, executive.ticks(), start, e)));
            throw e;
        }
        Duration wallTime = Duration.ofNanos(System.nanoTime() - start);
        Map<Federate, Results> results = new LinkedHashMap<>();
        instances.forEach(instance ->
                results.put(instance.federate, instance.results(scenario.time().end())));
        Map<Link, Long> delivered = new HashMap<>();
        scenario.links()
                .forEach(link -> delivered.put(link, samplers.get(link.index()).delivered()));
        return new Outcome(Optional.empty(), wallTime, results, delivered, Traffic.NONE, Map.of(), Optional.empty());
    }

    /** The figures of every model but one that has itself failed. */
    private static Outcome soFar(List<ModelInstance> instances, long until, long start, Throwable cause) {
        Duration wallTime = Duration.ofNanos(System.nanoTime() - start);
        String failed = cause.getCause() instanceof ModelException failure ? failure.federate() : "";
        ResultsCollector results = new ResultsCollector(Optional.of(Failures.wrapped(cause)));
        instances.forEach(instance -> results.ask(
                instance.federate, !instance.federate.name().equals(failed), () -> instance.results(until)));
        return new Outcome(
                Optional.empty(), wallTime, results.results(), Map.of(), Traffic.NONE, Map.of(), results.failure());
    }

    private void runToEnd(Executive executive, Onlooker onlooker) throws InterruptedException {
        LogicalTime end = LogicalTime.endOf(scenario.time().end());
        try {
            while (!executive.nextTime().isAfter(end)) {
                long stopAt = executive.fired() + (eventCost.isZero() ? EVENTS_BETWEEN_CHECKS : 1);
                executive.run(end, () -> executive.fired() >= stopAt);
                onlooker.reached(executive.now().ticks());
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
            }
        } catch (ModelException e) {
            throw new FederationException("federate " + e.federate() + " failed: " + e.getMessage(), e);
        }
    }

    private ModelSpec model(Federate federate) {
        ModelSpec model = models.get(federate);
        if (model == null) {
            throw new IllegalArgumentException("the model of federate " + federate.name() + " was not read");
        }
        return model;
    }
}
