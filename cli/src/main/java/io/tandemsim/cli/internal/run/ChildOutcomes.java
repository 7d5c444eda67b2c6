package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.jvm.ChildJvm;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Waits for what the federates' processes say of one replication, and puts it together. Closing it deletes their files. */
final class ChildOutcomes implements AutoCloseable {
    private static final long LONGEST_PAUSE_MILLIS = 50;

    private final Scenario scenario;
    private final Sync sync;
    private final Map<ChildFiles, ChildJvm> processes;
    private final int number;

    ChildOutcomes(Scenario scenario, Sync sync, Map<ChildFiles, ChildJvm> processes, int number) {
        this.scenario = scenario;
        this.sync = sync;
        this.processes = processes;
        this.number = number;
    }

    void awaitFigures(Duration limit) {
        Uninterruptibly.await(
                limit, nanos -> await(files -> Files.exists(files.outcome(number)) || hasEnded(files), nanos));
    }

    /** Returns whether every child has ended the replication, or died, within the limit. */
    boolean awaitEnded(Duration limit) {
        return Uninterruptibly.await(limit, nanos -> await(this::hasEnded, nanos));
    }

    /** A model's program may do work of its own after the end. The child tells the user of that wait itself. */
    void awaitOwnWork() {
        try {
            await(this::hasEnded, Uninterruptibly.FOR_EVER.toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * @param abort why the RTI has stopped the replication, if it has
     * @throws FederationException if the replication has failed, and no child has anything to show for it
     */
    Outcome gather(Duration wallTime, Optional<String> abort) throws IOException {
        Map<Federate, Results> results = new LinkedHashMap<>();
        Map<Link, Long> delivered = new HashMap<>();
        Map<Federate, Duration> inPackage = new HashMap<>();
        Traffic traffic = Traffic.NONE;
        boolean anything = false;
        for (ChildFiles files : processes.keySet()) {
            if (Files.exists(files.outcome(number))) {
                OutcomeFile part = OutcomeFile.read(files.outcome(number));
                anything = true;
                traffic = traffic.plus(part.traffic());
                part.delivered()
                        .forEach((link, count) -> delivered.put(scenario.links().get(link), count));
                if (part.results().isPresent()) {
                    results.put(files.federate(), part.results().get());
                    inPackage.put(files.federate(), part.inPackage());
                }
            }
        }
        Optional<String> failure = abort.or(() -> scenario.federates().values().stream()
                .filter(federate -> !results.containsKey(federate))
                .findFirst()
                .map(federate -> "federate " + federate.name() + " reached the end but gave no results"));
        if (failure.isEmpty()) {
            return new Outcome(Optional.of(sync), wallTime, results, delivered, traffic, inPackage, Optional.empty());
        }
        FederationException explained = new FederationException(explain(failure.get()));
        if (!anything) {
            throw explained;
        }
        return new Outcome(Optional.of(sync), wallTime, results, Map.of(), traffic, inPackage, Optional.of(explained));
    }

    @Override
    public void close() {
        processes.keySet().forEach(files -> files.delete(number));
    }

    private boolean hasEnded(ChildFiles files) {
        return Files.exists(files.ended(number));
    }

    private boolean await(Predicate<ChildFiles> isReady, long nanos) throws InterruptedException {
        long start = System.nanoTime();
        while (!processes.entrySet().stream()
                .allMatch(child -> !child.getValue().isAlive() || isReady.test(child.getKey()))) {
            long waited = System.nanoTime() - start;
            if (waited >= nanos) {
                return false;
            }
            Thread.sleep(Math.min(LONGEST_PAUSE_MILLIS, 1 + TimeUnit.NANOSECONDS.toMillis(waited) / 8));
        }
        return true;
    }

    /**
     * Returns the cause that a failed federate reported. Federates do not tell the RTI their causes, which could give a
     * model away, but here every model is the user's own. If no federate's model failed, this returns the RTI's reason,
     * with the last output of each federate that the reason names and that has more to say.
     */
    private String explain(String reason) throws IOException {
        StringBuilder text = new StringBuilder(reason);
        for (Map.Entry<ChildFiles, ChildJvm> each : processes.entrySet()) {
            String name = each.getKey().federate().name();
            ChildJvm child = each.getValue().reportingIn(each.getKey().failure(number));
            Optional<FailureReport> report = child.failure();
            if (report.isPresent() && report.get().kind() == FailureReport.Kind.RUN_FAILED) {
                return report.get().message();
            }
            boolean repeatsReason = report.isPresent() && report.get().message().startsWith(reason);
            if (reason.contains("federate " + name) && !repeatsReason) {
                text.append(child.lastOutput(name));
            }
        }
        return text.toString();
    }
}
