package io.tandemsim.csp.internal.adapter;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a foreign package a {@link Csp}, and checks the times that it reports. At each instant the package's own events come first,
 * and then the entities that arrive. The package is stopped at every arrival whatever the windows are, so how time is
 * cut up cannot change what it does.
 */
public final class ForeignCsp extends AdapterCsp {
    /** Slices of time grow or shrink to keep a reply between these sizes, so peers hear early and memory stays small. */
    private static final int FEW_EVENTS = 256;

    private static final int MANY_EVENTS = 4096;

    private final Timeline timeline;
    private final Federate federate;
    private final ForeignPackage model;
    private final Pacing pacing;
    private @Nullable BoundaryRecorder records;
    private long slice;
    private long serial;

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
        this.timeline = scenario.time();
        this.federate = federate;
        this.model = model;
        this.pacing = pacing;
        this.slice = timeline.end() / 1024 + 1;
    }

    @Override
    public boolean knowsNextEvent() {
        return pacing.knowsNextEvent();
    }

    @Override
    public void share(Set<Link> bounded) {
        model.share(bounded);
    }

    @Override
    public void open(Trace trace) {
        ForeignPackage.Reply reply = model.start(!trace.equals(Trace.NONE));
        if (!reply.events().isEmpty()) {
            throw new FederationException("it reported something before it was first advanced");
        }
        records = new BoundaryRecorder(timeline, trace, model.keepsItsOwnRecords());
        next = reply.next().orElse(LogicalTime.ZERO);
    }

    /** An entity that comes between two increments waits for the second. */
    @Override
    public void input(Arrival arrival) {
        long tick = stopAt(arrival.time().ticks());
        inputs.add(
                tick == arrival.time().ticks()
                        ? arrival
                        : new Arrival(
                                arrival.link(),
                                arrival.entity(),
                                Rounds.arrival(LogicalTime.at(tick), 0),
                                arrival.sequence()));
    }

    @Override
    public void advance(LogicalTime horizon) {
        long first = Math.min(nextEventTime().ticks(), horizon.ticks());
        long last = stopAt(Math.min(horizon.ticks(), first + slice));
        // Nothing can enter within an increment, so one that has begun can be run to its end.
        LogicalTime target =
                last > horizon.ticks() ? LogicalTime.at(last) : LogicalTime.min(horizon, LogicalTime.endOf(last));
        int events = 0;
        while (!inputs.isEmpty() && !inputs.element().time().isAfter(target)) {
            LogicalTime time = inputs.element().time();
            List<Arrival> together = new ArrayList<>();
            while (!inputs.isEmpty() && inputs.element().time().equals(time)) {
                together.add(inputs.remove());
            }
            events += run(time.previous(), List.of());
            together.forEach(records()::receive);
            events += run(time, together);
        }
        events += run(target, List.of());
        if (events > MANY_EVENTS) {
            slice = (last - first) / 2 + 1;
        } else if (events < FEW_EVENTS && last - first >= slice) {
            slice = Math.min(2 * slice, timeline.end() / 64 + 1);
        }
    }

    @Override
    public Results results(long until) {
        return records().complete(model.terminate(until));
    }

    @Override
    public List<String> recentOutput() {
        return model.recentOutput();
    }

    @Override
    public void close() {
        model.close();
    }

    /** Calls the package if it has anything to do, and returns how much it reported. */
    private int run(LogicalTime time, List<Arrival> arrivals) {
        boolean prompted = !arrivals.isEmpty() || !answers.isEmpty();
        if (!prompted && next.isAfter(time)) {
            return 0;
        }
        ForeignPackage.Reply reply = model.advance(time, arrivals, List.copyOf(answers));
        answers.clear();
        LogicalTime earliest = LogicalTime.min(next, time);
        for (PackageEvent event : reply.events()) {
            LogicalTime now = resolve(event.now(), prompted ? time : LogicalTime.ZERO);
            if (now.isBefore(earliest) || now.isAfter(time)) {
                throw new FederationException(
                        "it reported something for time " + format(now) + ", when nothing could happen before "
                                + format(earliest) + " and it had been advanced to " + format(time));
            }
            earliest = now;
            take(event, now);
        }
        next = reply.next().orElse(LogicalTime.at(time.ticks() + 1));
        if (!next.isAfter(time)) {
            throw new FederationException(
                    "it was advanced to time " + format(time) + ", but still has an event at " + format(next));
        }
        return reply.events().size();
    }

    private void take(PackageEvent event, LogicalTime now) {
        if (event instanceof PackageEvent.Output output) {
            Departure departure =
                    new Departure(output.link(), entity(output.entity(), now), now, resolve(output.time(), now));
            departures.add(departure);
            records().send(departure, output.block());
        } else if (event instanceof PackageEvent.Row row) {
            records().add(now, row.block(), row.event(), entity(row.entity(), now), row.peer());
        } else if (event instanceof PackageEvent.Ask ask) {
            Request asked = ask.request();
            if (interests().equals(Interests.NONE)) {
                throw new FederationException("it asked for the " + asked.shared()
                        + ", but the scenario does not say that it 'uses' anything");
            }
            requests.add(new Request(
                    asked.shared(), asked.verb(), asked.ticket(), asked.key(), asked.amount(), asked.until(), now));
        }
    }

    private Entity entity(PackageEvent.Draft draft, LogicalTime now) {
        long created = draft.created().orElse(now.ticks());
        if (created > now.ticks()) {
            throw new FederationException("at time " + format(now) + " it reported an entity that is created only at "
                    + timeline.format(created));
        }
        return new Entity(
                draft.type(),
                draft.id().orElseGet(() -> new EntityId(federate.index(), ++serial)),
                created,
                draft.values());
    }

    /** An event that gives no step takes its cause's step if the cause is in the same instant, and otherwise step 0. */
    private static LogicalTime resolve(PackageEvent.Stamp stamp, LogicalTime cause) {
        return new LogicalTime(stamp.ticks(), stamp.step().orElse(stamp.ticks() == cause.ticks() ? cause.step() : 0));
    }

    private long stopAt(long tick) {
        return tick + Math.floorMod(-tick, pacing.increment());
    }

    private String format(LogicalTime time) {
        return timeline.format(time.ticks());
    }

    private BoundaryRecorder records() {
        return requireNonNull(records, "the package is not open");
    }
}
