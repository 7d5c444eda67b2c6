package io.tandemsim.csp.internal.run;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.RunListener;
import io.tandemsim.csp.internal.check.StallDetector;
import io.tandemsim.csp.internal.handler.CspHandler;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.handler.OpenPackages;
import io.tandemsim.csp.internal.handler.Outcomes;
import io.tandemsim.csp.internal.handler.SyncRules;
import io.tandemsim.csp.internal.link.EtsClasses;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Channel;
import io.tandemsim.rti.EmbeddedRti;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.StallException;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.Workers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs every federate in this JVM, over the embedded RTI, on a few shared threads. */
public final class ThreadedRun {
    /** How many federates a request is passed through at once. It matters only in federations that are larger than this. */
    private static final int REACH = 128;

    private final Scenario scenario;
    private final Map<Federate, FederateBinding> bindings;
    private final SharingPlan plan;
    private final Sync sync;

    /** Takes bindings whose packages are not yet open. */
    public ThreadedRun(Scenario scenario, Map<Federate, FederateBinding> bindings, SharingPlan plan, Sync sync) {
        this.scenario = scenario;
        this.bindings = bindings;
        this.plan = plan;
        this.sync = sync;
    }

    /** Opens the packages, runs them, and closes them. {@code log} is told who waits for whom if time stands still. */
    public Outcome toEnd(int threads, Function<Federate, Trace> traces, Consumer<String> log, Onlooker onlooker)
            throws InterruptedException {
        List<Channel> channels = EtsClasses.channels(scenario, false);
        EmbeddedRti embedded = SyncRules.nullMessages(sync)
                .map(when -> EmbeddedRti.withNullMessages(channels, when))
                .orElseGet(() -> EmbeddedRti.withReach(REACH));
        try (OpenPackages open = new OpenPackages()) {
            List<Rti> connections = new ArrayList<>();
            Map<Federate, CspHandler> handlers = new LinkedHashMap<>();
            bindings.forEach((federate, binding) -> {
                open.add(federate, binding.csp(), traces.apply(federate));
                Rti rti = embedded.connect();
                connections.add(rti);
                handlers.put(federate, new CspHandler(scenario, binding, rti, sync, Onlooker.NONE));
            });
            FederateBinding.planTies(scenario, bindings.values());
            Rti first = connections.get(0);
            Stream<InteractionClass> shares = bindings.keySet().stream()
                    .flatMap(federate -> plan.sharedBy(federate).stream())
                    .map(EtsClasses::of);
            first.createFederation(
                    scenario.name(),
                    Stream.concat(channels.stream().map(Channel::type), shares)
                            .distinct()
                            .toList());
            Supplier<Traffic> overhead = () -> new Traffic(0, embedded.nullMessages(), 0, 0, 0);
            try {
                work(List.copyOf(handlers.values()), threads, embedded, first, log, onlooker);
            } catch (RuntimeException | InterruptedException | OutOfMemoryError e) {
                MemoryReserve.releaseAfter(e);
                RunListener.tellSoFar(
                        onlooker, () -> Outcomes.soFar(sync, handlers, CspHandler::isPackageSound, overhead.get(), e));
                throw e;
            }
            first.destroyFederation(scenario.name());
            return Outcomes.requireWhole(RunListener.tell(
                    onlooker, Outcomes.of(sync, handlers, handler -> true, overhead.get(), Optional.empty())));
        }
    }

    private void work(
            List<CspHandler> handlers,
            int threads,
            EmbeddedRti embedded,
            Rti first,
            Consumer<String> log,
            Onlooker onlooker)
            throws InterruptedException {
        StallDetector stalls = new StallDetector(scenario);
        try {
            Workers.run(
                    handlers,
                    threads,
                    () -> List.of(Roster.START, Roster.END).forEach(first::registerSynchronizationPoint),
                    () -> {
                        List<Standing> standings = embedded.standings(scenario.name());
                        onlooker.standings(standings);
                        stalls.poll(standings).ifPresent(log);
                    },
                    () -> embedded.catchUp(scenario.name()));
        } catch (StallException e) {
            throw new FederationException(String.valueOf(e.getMessage()), e);
        }
    }
}
