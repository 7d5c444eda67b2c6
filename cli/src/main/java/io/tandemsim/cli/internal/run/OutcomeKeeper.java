package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.RunListener;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.Standing;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Watches one run, and turns whatever ends it early into an outcome with the figures so far. */
public final class OutcomeKeeper implements RunListener {
    /** A run that has this keeper as its observer. */
    public interface Run {
        Outcome toEnd() throws IOException, InterruptedException;
    }

    private final Onlooker progress;
    private final Consumer<String> log;
    private final Consumer<Outcome> whenEnded;
    private volatile @Nullable Outcome outcome;
    private Consumer<Goodbye> goodbyes = RunListener.super::leaving;
    private BiConsumer<List<Lookahead>, List<Shared>> admissions = RunListener.super::admitted;

    /** {@code whenEnded} gets the outcome once, as soon as there is one. The models' programs may then still be running. */
    public OutcomeKeeper(Onlooker progress, Consumer<String> log, Consumer<Outcome> whenEnded) {
        this.progress = progress;
        this.log = log;
        this.whenEnded = whenEnded;
    }

    /** Has a remote run's goodbye passed on, and not said at once. Returns this keeper. */
    public OutcomeKeeper passingGoodbyeTo(Consumer<Goodbye> holder) {
        goodbyes = holder;
        return this;
    }

    /** Has what a remote federate learns on joining passed on. Returns this keeper. */
    public OutcomeKeeper passingAdmissionTo(BiConsumer<List<Lookahead>, List<Shared>> holder) {
        admissions = holder;
        return this;
    }

    /** Returns the run's outcome. If the run throws before anything has happened in it, so does this. */
    public Outcome keep(Run run) throws IOException, InterruptedException {
        MemoryReserve.hold();
        try {
            Outcome returned = run.toEnd();
            ended(returned);
            return returned.failure().map(cause -> stoppedBy(cause, returned)).orElse(returned);
        } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
            MemoryReserve.releaseAfter(e);
            Outcome soFar = outcome;
            if (soFar != null && soFar.events() > 0) {
                return stoppedBy(e, soFar);
            }
            if (e instanceof FederationException) {
                throw FailureReport.asRunFailure(e);
            }
            throw e;
        }
    }

    @Override
    public void ended(Outcome given) {
        if (outcome == null) {
            outcome = given;
            whenEnded.accept(given);
        }
    }

    @Override
    public void admitted(List<Lookahead> outgoing, List<Shared> shared) {
        admissions.accept(outgoing, shared);
    }

    @Override
    public void leaving(Goodbye goodbye) {
        goodbyes.accept(goodbye);
    }

    @Override
    public void log(String line) {
        log.accept(line);
    }

    @Override
    public void reached(long tick) {
        progress.reached(tick);
    }

    @Override
    public void standings(List<Standing> standings) {
        progress.standings(standings);
    }

    private static Outcome stoppedBy(Throwable cause, Outcome soFar) {
        return new Outcome(
                soFar.sync(),
                soFar.wallTime(),
                soFar.results(),
                Map.of(),
                soFar.traffic(),
                soFar.inPackage(),
                Optional.of(FailureReport.asRunFailure(cause)));
    }
}
