package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.EtsModels;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.HlaSession;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.thread.Daemons;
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
import java.util.stream.Collectors;

/** Some or all of a scenario's federates on an IEEE 1516e RTI, each with a connection and a thread of its own. */
final class HlaRun {
    /** How long federates get to resign: after the end, and after a failure, when Portico would wait for the dead. */
    private static final Duration AFTER_END = Duration.ofSeconds(30);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(2);

    private final Scenario scenario;
    private final Map<Federate, Role> roles;
    private final HlaRti rti;
    private final Sync sync;
    private final Onlooker onlooker;
    private final HlaPlan plan;
    private final Consumer<String> log;
    private final Map<Federate, CspHandler> handlers = new ConcurrentHashMap<>();
    private final Set<CspHandler> stopped = ConcurrentHashMap.newKeySet();

    /** How each has ended. One that fails tells the others only afterwards, so the first is the cause and no echo. */
    private final BlockingQueue<Optional<Throwable>> endings = new LinkedBlockingQueue<>();

    HlaRun(
            Scenario scenario,
            Map<Federate, Role> roles,
            HlaRti rti,
            HlaTerms terms,
            Consumer<String> log,
            Onlooker onlooker) {
        HlaLimits.checkSync(rti, terms.sync());

        if (roles.isEmpty()) {
            throw new RefusedException("every federate of " + scenario.name()
                    + " is external, so there is nothing to run. Give yours a model");
        }
        this.scenario = scenario;
        this.roles = roles;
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
        roles.values()
                .forEach(role -> HlaLimits.checkLookahead(plan, role, scenario.time())
                        .ifPresent(warning -> log.accept("warning: " + warning)));
    }

    /** A failure after the start is kept in the outcome, since there are then results to save; one before it is thrown. */
    Outcome toEnd() throws InterruptedException {
        CountDownLatch running = new CountDownLatch(roles.size());
        List<Thread> threads = new ArrayList<>();
        roles.forEach((federate, role) -> {
            // All would report the same waits.
            Consumer<String> news = threads.isEmpty() ? log : line -> {};
            threads.add(Daemons.start(federate.name(), () -> {
                takePart(federate, role, news);
                running.countDown();
            }));
        });
        Optional<Throwable> failure = Optional.empty();
        int finished = 0;
        try {
            for (; finished < roles.size() && failure.isEmpty(); finished++) {
                failure = endings.take();
            }
        } finally {
            if (finished < roles.size()) {
                threads.forEach(Thread::interrupt);
            }
            running.await(
                    (finished == roles.size() && failure.isEmpty() ? AFTER_END : AFTER_FAILURE).toNanos(),
                    TimeUnit.NANOSECONDS);
        }
        return outcome(failure);
    }

    private void takePart(Federate federate, Role role, Consumer<String> news) {
        try (HlaSession session = rti.connect(plan, manners(federate, role, news))) {
            CspHandler handler = new CspHandler(scenario, role, session.rti(), sync, onlooker);
            handlers.put(federate, handler);
            try {
                session.run(handler);
                stopped.add(handler);
                endings.add(Optional.empty());
            } catch (RuntimeException | InterruptedException | Error e) {
                stopped.add(handler);
                endings.add(Optional.of(e));
                // A package's own words may give its model away, so the others learn only who it was.
                boolean shared = e instanceof AbortedException || e instanceof RefusedException;
                session.abort(
                        shared
                                ? String.valueOf(e.getMessage())
                                : "federate " + role.name() + " failed; its own output says why");
            }

        } catch (RuntimeException | Error e) {
            endings.add(Optional.of(e));
        }
    }

    /** There is no manager, so each federate holds every other to its own view. */
    private HlaSession.Manners manners(Federate federate, Role role, Consumer<String> news) {
        Map<String, String> view = View.of(scenario);
        return new HlaSession.Manners(
                Introduction.write(scenario, role, Optional.of(sync), false),
                (other, entries) -> {
                    View.difference(role.name(), view, other, entries).ifPresent(problem -> {
                        throw new RefusedException(problem);
                    });
                    Map<Federate, Interests> both = Map.of(
                            federate,
                            role.csp().interests(),
                            requireNonNull(scenario.federates().get(other)),
                            Introduction.read(entries, scenario, other).interests());
                    HlaLimits.checkSharing(new Commons(scenario, both), federate);
                },
                news);
    }

    private Outcome outcome(Optional<Throwable> failure) {
        Map<Federate, CspHandler> started = new LinkedHashMap<>();
        for (Federate federate : roles.keySet()) {
            Optional.ofNullable(handlers.get(federate))
                    .filter(CspHandler::hasStarted)
                    .ifPresent(handler -> started.put(federate, handler));
        }
        if (failure.isPresent() && failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.isPresent() && failure.get() instanceof RefusedException refusal) {
            throw refusal;
        }
        Optional<FederationException> explained = failure.map(FederationException::of);
        if (started.isEmpty()) {
            throw explained.orElseThrow();
        }
        return Outcomes.of(
                sync,
                started,
                handler -> stopped.contains(handler) && handler.isPackageSound(),
                Traffic.NONE,
                explained);
    }
}
