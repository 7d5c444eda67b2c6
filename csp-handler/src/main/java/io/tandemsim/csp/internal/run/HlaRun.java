package io.tandemsim.csp.internal.run;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.HlaTerms;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Traffic;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.RunListener;
import io.tandemsim.csp.internal.admission.AgreedSettings;
import io.tandemsim.csp.internal.admission.JoinRequest;
import io.tandemsim.csp.internal.check.HlaLimits;
import io.tandemsim.csp.internal.handler.CspHandler;
import io.tandemsim.csp.internal.handler.Failures;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.handler.Outcomes;
import io.tandemsim.csp.internal.sharing.SharingPlan;
import io.tandemsim.csp.internal.ties.KeeperKind;
import io.tandemsim.csp.internal.ties.TiePlan;
import io.tandemsim.ets.EtsModels;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.HlaSession;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Runs some or all of a scenario's federates on an IEEE 1516e RTI, each with a connection and a thread of its own. */
public final class HlaRun {
    /** How long federates get to resign: after the end, and after a failure, when Portico would wait for the dead. */
    private static final Duration AFTER_END = Duration.ofSeconds(30);

    private static final Duration AFTER_FAILURE = Duration.ofMillis(2500);

    private final Scenario scenario;
    private final Map<Federate, FederateBinding> bindings;
    private final HlaRti rti;
    private final Sync sync;
    private final Onlooker onlooker;
    private final HlaPlan plan;
    private final Consumer<String> log;
    private final Map<Federate, CspHandler> handlers = new ConcurrentHashMap<>();
    private final Set<CspHandler> stopped = ConcurrentHashMap.newKeySet();

    /** The federates that are known to keep histories. Every federate has introduced itself by the time that a package first runs. */
    private final Map<String, KeeperKind> keepers = new ConcurrentHashMap<>();

    /** How each federate has ended. A federate records its failure before it tells the others, so the first failure here is the cause. */
    private final BlockingQueue<Optional<Throwable>> endings = new LinkedBlockingQueue<>();

    public HlaRun(
            Scenario scenario,
            Map<Federate, FederateBinding> bindings,
            HlaRti rti,
            HlaTerms terms,
            Consumer<String> log,
            Onlooker onlooker) {
        HlaLimits.checkSync(rti, terms.sync());

        if (bindings.isEmpty()) {
            throw new RefusedException("every federate of " + scenario.name()
                    + " is external, so there is nothing to run. Give yours a model");
        }
        this.scenario = scenario;
        this.bindings = bindings;
        this.rti = rti;
        this.sync = terms.sync();
        this.log = log;
        this.onlooker = onlooker;
        this.plan = new HlaPlan(
                scenario.name(),
                new EtsModels(scenario, false).fom(),
                List.copyOf(scenario.federates().keySet()),
                scenario.federates().values().stream()
                        .filter(federate -> federate.kind() == Federate.Kind.EXTERNAL)
                        .map(Federate::name)
                        .collect(Collectors.toSet()),
                scenario.time().resolution(),
                scenario.time().end(),
                sync == Sync.NER
                        ? HlaPlan.Pace.NER
                        : terms.wholeSteps() ? HlaPlan.Pace.WHOLE_STEPS : HlaPlan.Pace.HALF_STEPS,
                terms.patience(),
                terms.timeout());
        bindings.values()
                .forEach(binding -> HlaLimits.checkLookahead(plan, binding, scenario.time())
                        .ifPresent(warning -> log.accept("warning: " + warning)));
    }

    /** A failure before the start is thrown. A later failure is kept in the outcome, since there are then results to save. */
    public Outcome toEnd() throws InterruptedException {
        keepers.putAll(FederateBinding.keepers(bindings.values()));
        bindings.values().forEach(binding -> binding.follow(() -> new TiePlan(scenario, keepers)));
        CountDownLatch running = new CountDownLatch(bindings.size());
        List<Thread> threads = new ArrayList<>();
        bindings.forEach((federate, binding) -> {
            // Every federate would report the same waits, so only the first one does.
            Consumer<String> news = threads.isEmpty() ? log : line -> {};
            threads.add(Daemons.start(federate.name(), () -> {
                takePart(federate, binding, news);
                running.countDown();
            }));
        });
        Optional<Throwable> failure = Optional.empty();
        int finished = 0;
        try {
            for (; finished < bindings.size() && failure.isEmpty(); finished++) {
                failure = endings.take();
            }
        } catch (InterruptedException e) {
            failure = Optional.of(e);
        } finally {
            if (finished < bindings.size()) {
                threads.forEach(Thread::interrupt);
            }
            Uninterruptibly.await(
                    finished == bindings.size() && failure.isEmpty() ? AFTER_END : AFTER_FAILURE,
                    nanos -> running.await(nanos, TimeUnit.NANOSECONDS));
        }
        return outcome(failure);
    }

    private void takePart(Federate federate, FederateBinding binding, Consumer<String> news) {
        try (HlaSession session = rti.connect(plan, manners(federate, binding, news))) {
            CspHandler handler = new CspHandler(scenario, binding, session.rti(), sync, onlooker);
            handlers.put(federate, handler);
            try {
                session.run(handler);
                stopped.add(handler);
                endings.add(Optional.empty());
            } catch (RuntimeException | InterruptedException | Error e) {
                MemoryReserve.releaseAfter(e);
                stopped.add(handler);
                endings.add(Optional.of(e));

                boolean shared = e instanceof AbortedException || e instanceof RefusedException;
                session.abort(shared ? String.valueOf(e.getMessage()) : Failures.forPartners(binding.name(), e));
            }

        } catch (RuntimeException | Error e) {
            endings.add(Optional.of(e));
        }
    }

    /** An IEEE 1516e RTI does not know the scenario, so each federate checks the others' settings against its own. */
    private HlaSession.Manners manners(Federate federate, FederateBinding binding, Consumer<String> news) {
        Map<String, String> settings = AgreedSettings.of(scenario);
        return new HlaSession.Manners(
                JoinRequest.write(scenario, binding, Optional.of(sync), false),
                (other, entries) -> {
                    if (!AgreedSettings.isComplete(entries)) {
                        news.accept(AgreedSettings.warning(other));
                    }
                    AgreedSettings.difference(binding.name(), settings, other, entries)
                            .ifPresent(problem -> {
                                throw new RefusedException(problem);
                            });
                    JoinRequest request = JoinRequest.read(entries, scenario, other);
                    request.keeper().ifPresent(kind -> keepers.put(other, kind));
                    Map<Federate, Interests> both = Map.of(
                            federate,
                            binding.csp().interests(),
                            requireNonNull(scenario.federates().get(other)),
                            request.interests());
                    HlaLimits.checkSharing(new SharingPlan(scenario, both), federate);
                },
                news);
    }

    private Outcome outcome(Optional<Throwable> failure) throws InterruptedException {
        Map<Federate, CspHandler> started = new LinkedHashMap<>();
        for (Federate federate : bindings.keySet()) {
            Optional.ofNullable(handlers.get(federate))
                    .filter(CspHandler::hasStarted)
                    .ifPresent(handler -> started.put(federate, handler));
        }
        Predicate<CspHandler> sound = handler -> stopped.contains(handler) && handler.isPackageSound();
        Throwable cause = failure.orElse(null);
        if (cause instanceof Error || cause instanceof InterruptedException) {
            RunListener.tellSoFar(onlooker, () -> Outcomes.soFar(sync, started, sound, Traffic.NONE, cause));
            if (cause instanceof Error error) {
                throw error;
            }
            throw (InterruptedException) cause;
        }
        if (cause instanceof RefusedException refusal) {
            throw refusal;
        }
        Optional<FederationException> explained = failure.map(Failures::wrapped);
        if (started.isEmpty()) {
            throw explained.orElseThrow();
        }
        return RunListener.tell(onlooker, Outcomes.of(sync, started, sound, Traffic.NONE, explained));
    }
}
