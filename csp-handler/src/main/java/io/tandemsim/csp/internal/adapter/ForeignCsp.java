package io.tandemsim.csp.internal.adapter;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.Lists;
import io.tandemsim.csp.internal.handler.RunsAhead;
import io.tandemsim.csp.internal.ties.HistoryKeeper;
import io.tandemsim.csp.internal.ties.TiePlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Makes a foreign package a {@link Csp}. At each instant the package's own events come first, and then the entities that arrive, unless
 * the package {@link HistoryKeeper keeps histories}. The package is stopped at every arrival whatever the windows are, so how time is
 * cut up cannot change what it does.
 */
public final class ForeignCsp extends AdapterCsp implements HistoryKeeper, RunsAhead {
    /** Slices of time grow or shrink to keep a reply between these sizes, so peers hear early and memory stays small. */
    private static final int FEW_EVENTS = 256;

    private static final int MANY_EVENTS = 4096;

    /** The first slice is no more than this many units of time, however long the run. */
    private static final int FIRST_SLICE_UNITS = 64;

    private final Scenario scenario;
    private final Federate federate;
    private final ForeignPackage model;
    private final Pacing pacing;
    private @Nullable PackageReports reports;
    private @Nullable WindowPackage windows;

    /** Null once the plan has been read. */
    private @Nullable Supplier<TiePlan> unreadPlan;

    private List<Link> inputsWithoutHistory = List.of();
    private WindowPackage.Order earlyOrder = WindowPackage.Order.HISTORY;
    private boolean shares;
    private int ownStep;
    private long slice;

    /** A limit on slices that doubles whenever it is reached. A package cannot give its figures in the middle of a slice. */
    private long slowStart;

    /** The tick up to which the package has run ahead of its grants. The figures of a run that stops short go that far. */
    private long ranAheadTo;

    private LogicalTime quietLimit = LogicalTime.ZERO;

    /**
     * How a package can be moved through time.
     *
     * @param increment it can stop only at multiples of this many ticks
     * @param knowsNextEvent whether it is sure to tell its next event time, or to get on by whole increments
     */
    public record Pacing(long increment, boolean knowsNextEvent) {}

    public ForeignCsp(
            Scenario scenario,
            Federate federate,
            ForeignPackage model,
            Notice notice,
            Pacing pacing,
            Interests interests) {
        super(notice, interests);
        this.scenario = scenario;
        this.federate = federate;
        this.model = model;
        this.pacing = pacing;
        this.slice = scenario.time().end() / 1024 + 1;
        this.slowStart =
                Math.min(slice, (long) (FIRST_SLICE_UNITS / scenario.time().units(1.0) + 1));
    }

    @Override
    public boolean knowsNextEvent() {
        return pacing.knowsNextEvent();
    }

    @Override
    public void share(Set<Link> bounded) {
        model.share(bounded);
        shares = true;
    }

    @Override
    public void open(Trace trace) {
        ForeignPackage.Reply reply = model.start(!trace.equals(Trace.NONE));
        if (!reply.events().isEmpty()) {
            throw new FederationException("it reported something before it was first advanced");
        }
        BoundaryRecorder records = new BoundaryRecorder(scenario.time(), trace, model.keepsItsOwnRecords());
        reports = new PackageReports(scenario.time(), federate, records, departures::add, this::request);
        windows = model instanceof WindowPackage able && able.takesWindows() ? able : null;
        next = reply.next().orElse(LogicalTime.ZERO);
    }

    @Override
    public boolean keepsHistories() {
        return windows != null && windows.keepsHistories();
    }

    @Override
    public void follow(Supplier<TiePlan> plan) {
        unreadPlan = keepsHistories() ? plan : null;
    }

    @Override
    public void putArrivalsFirst() {
        earlyOrder = WindowPackage.Order.FIRST;
    }

    @Override
    public boolean canRunAhead() {
        return windows != null && pacing.equals(new Pacing(1, true));
    }

    @Override
    public void allowUntilFirstSend(LogicalTime limit) {
        quietLimit = limit;
    }

    /** An entity that comes between two increments waits for the second. One that comes before the package's own step waits for that. */
    @Override
    public void input(Arrival arrival) {
        readPlan();
        long tick = stopAt(arrival.time().ticks());
        inputs.add(arrival.at(
                tick == arrival.time().ticks() ? atOwnStep(arrival.time()) : Rounds.arrival(LogicalTime.at(tick), 0)));
    }

    @Override
    public void advance(LogicalTime horizon) {
        readPlan();
        if (nextEventTime().isAfter(horizon)) {
            return;
        }
        long first = nextEventTime().ticks();
        long last = stopAt(Math.min(lastSafeTick(horizon), first + Math.min(slice, slowStart)));
        // Nothing can enter within an increment, so one that has begun can be run to its end.
        LogicalTime target =
                last > horizon.ticks() ? LogicalTime.at(last) : LogicalTime.min(horizon, LogicalTime.endOf(last));
        List<WindowPackage.Stop> stops = stopsUpTo(target);
        int events = windows == null
                ? runStopByStop(stops, target)
                : runWindow(
                        windows,
                        stops,
                        target,
                        inputs.isEmpty() ? Math.min(lastSafeTick(quietLimit), first + slice) : 0);
        quietLimit = LogicalTime.ZERO;
        if (last - first >= slowStart) {
            slowStart *= 2;
        }
        if (events > MANY_EVENTS) {
            slice = (last - first) / 2 + 1;
        } else if (events < FEW_EVENTS && last - first >= slice) {
            slice = Math.min(2 * slice, scenario.time().end() / 64 + 1);
        }
    }

    @Override
    public Results results(long until) {
        Results results = reports().complete(model.terminate(Math.max(until, ranAheadTo)));
        if (inputsWithoutHistory.isEmpty()) {
            return results;
        }
        return results.withNote(
                "histories",
                "Entities from "
                        + inputsWithoutHistory.stream()
                                .map(link -> link.from().name())
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + " carry no history, so at a tie they come after this model's own events, which may not be the uncut model's"
                        + " order. A history needs a SimPy model with 'ties: uncut' at both ends, and no part of release 1.0.0 between.");
    }

    @Override
    public List<String> recentOutput() {
        return model.recentOutput();
    }

    @Override
    public void close() {
        model.close();
    }

    private void readPlan() {
        if (unreadPlan == null) {
            return;
        }
        TiePlan plan = unreadPlan.get();
        unreadPlan = null;
        inputsWithoutHistory =
                scenario.linksTo(federate).stream().filter(plan::lacksHistories).toList();
        if (plan.involves(federate)) {
            requireNonNull(windows)
                    .useHistories(scenario.linksFrom(federate).stream()
                            .filter(plan::carriesHistories)
                            .toList());
            // What is shared is settled at fixed steps of the first round, so a package that shares cannot wait for a
            // later one.
            ownStep = shares ? 0 : plan.ownStep(federate);
            next = atOwnStep(next);
        }
    }

    /** Answers come only to a package that is advanced one step at a time, so they belong to the target. */
    private List<WindowPackage.Stop> stopsUpTo(LogicalTime target) {
        List<WindowPackage.Stop> stops = new ArrayList<>();
        while (!answers.isEmpty()
                || (!inputs.isEmpty() && !inputs.element().time().isAfter(target))) {
            LogicalTime time = answers.isEmpty() ? inputs.element().time() : target;
            List<Arrival> together = new ArrayList<>();
            while (!inputs.isEmpty() && inputs.element().time().equals(time)) {
                together.add(inputs.remove());
            }
            stops.add(new WindowPackage.Stop(
                    time,
                    together,
                    Lists.drain(answers),
                    time.step() <= ownStep ? earlyOrder : WindowPackage.Order.LAST));
        }
        return stops;
    }

    /** Makes one call, and returns how much the package reported. The package may run ahead to {@code limit}, if that is later. */
    private int runWindow(WindowPackage able, List<WindowPackage.Stop> stops, LogicalTime target, long limit) {
        WindowPackage.WindowReply reply = able.run(stops, target, limit);
        LogicalTime reach = target;
        if (limit > target.ticks()) {
            reach = LogicalTime.endOf(Math.max(target.ticks(), Math.min(limit, firstSend(reply))));
            ranAheadTo = reach.ticks();
        }
        int events = 0;
        LogicalTime cause = LogicalTime.ZERO;
        for (int i = 0; i <= stops.size(); i++) {
            LogicalTime to = i < stops.size() ? stops.get(i).time() : reach;
            LogicalTime from = i == 0 ? LogicalTime.min(next, to) : cause;
            reports().take(reply.stretches().get(i), new PackageReports.Stretch(from, to, cause, ownStep));
            events += reply.stretches().get(i).size();
            if (i < stops.size()) {
                stops.get(i).arrivals().forEach(reports()::receive);
                cause = to;
            }
        }
        advanced(target, reply.next());
        return events;
    }

    private static long firstSend(WindowPackage.WindowReply reply) {
        for (List<PackageEvent> stretch : reply.stretches()) {
            for (PackageEvent event : stretch) {
                if (event instanceof PackageEvent.Output) {
                    return event.now().ticks();
                }
            }
        }
        return Long.MAX_VALUE;
    }

    /** Makes two calls for each stop, and returns how much the package reported. */
    private int runStopByStop(List<WindowPackage.Stop> stops, LogicalTime target) {
        int events = 0;
        for (WindowPackage.Stop stop : stops) {
            if (!stop.arrivals().isEmpty()) {
                events += call(stop.time().previous(), List.of(), List.of());
            }
            stop.arrivals().forEach(reports()::receive);
            events += call(stop.time(), stop.arrivals(), stop.answers());
        }
        return events + call(target, List.of(), List.of());
    }

    /** Calls the package if it has anything to do. */
    private int call(LogicalTime time, List<Arrival> arrivals, List<Answer> given) {
        boolean prompted = !arrivals.isEmpty() || !given.isEmpty();
        if (!prompted && next.isAfter(time)) {
            return 0;
        }
        ForeignPackage.Reply reply = model.advance(time, arrivals, given);
        reports()
                .take(
                        reply.events(),
                        new PackageReports.Stretch(
                                LogicalTime.min(next, time), time, prompted ? time : LogicalTime.ZERO, 0));
        advanced(time, reply.next());
        return reply.events().size();
    }

    private void advanced(LogicalTime time, Optional<LogicalTime> reported) {
        next = atOwnStep(reported.orElse(LogicalTime.at(time.ticks() + 1)));
        if (!next.isAfter(time)) {
            throw new FederationException(
                    "it was advanced to time " + scenario.time().format(time.ticks()) + ", but still has an event at "
                            + scenario.time().format(next.ticks()));
        }
    }

    private void request(Request request) {
        if (interests().equals(Interests.NONE)) {
            throw new FederationException(
                    "it asked for the " + request.shared() + ", but the scenario does not say that it 'uses' anything");
        }
        requests.add(request);
    }

    /** The last tick whose own events the package may run. */
    private long lastSafeTick(LogicalTime horizon) {
        return horizon.step() < ownStep ? horizon.ticks() - 1 : horizon.ticks();
    }

    private LogicalTime atOwnStep(LogicalTime time) {
        return time.step() < ownStep ? new LogicalTime(time.ticks(), ownStep) : time;
    }

    private long stopAt(long tick) {
        return tick + Math.floorMod(-tick, pacing.increment());
    }

    private PackageReports reports() {
        return requireNonNull(reports, "the package is not open");
    }
}
