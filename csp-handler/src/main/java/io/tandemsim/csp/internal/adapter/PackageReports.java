package io.tandemsim.csp.internal.adapter;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.function.Consumer;

/** Checks the times of what a foreign package reports, and turns the reports into departures, requests and rows of the trace. */
final class PackageReports {
    private final Timeline timeline;
    private final Federate federate;
    private final BoundaryRecorder records;
    private final Consumer<Departure> departures;
    private final Consumer<Request> requests;
    private long serial;

    /**
     * The stretch of time that some reports come from.
     *
     * @param cause the latest arrival or answer that the package has had
     * @param ownStep the step at which the package runs its own events
     */
    record Stretch(LogicalTime from, LogicalTime to, LogicalTime cause, int ownStep) {}

    PackageReports(
            Timeline timeline,
            Federate federate,
            BoundaryRecorder records,
            Consumer<Departure> departures,
            Consumer<Request> requests) {
        this.timeline = timeline;
        this.federate = federate;
        this.records = records;
        this.departures = departures;
        this.requests = requests;
    }

    void receive(Arrival arrival) {
        records.receive(arrival);
    }

    void take(List<PackageEvent> events, Stretch stretch) {
        LogicalTime earliest = stretch.from();
        for (PackageEvent event : events) {
            LogicalTime now = resolve(event.now(), stretch.cause(), stretch.ownStep());
            if (now.isBefore(earliest) || now.isAfter(stretch.to())) {
                throw new FederationException(
                        "it reported something for time " + format(now) + ", when nothing could happen before "
                                + format(earliest) + " and it had been advanced to " + format(stretch.to()));
            }
            earliest = now;
            take(event, now);
        }
    }

    /** The package's own results, with its sinks added. */
    Results complete(Results own) {
        return records.complete(own);
    }

    private void take(PackageEvent event, LogicalTime now) {
        if (event instanceof PackageEvent.Output output) {
            Departure departure = new Departure(
                    output.link(), entity(output.entity(), now), now, resolve(output.time(), now, 0), output.history());
            departures.accept(departure);
            records.send(departure, output.block());
        } else if (event instanceof PackageEvent.Row row) {
            records.add(now, row.block(), row.event(), entity(row.entity(), now), row.peer());
        } else if (event instanceof PackageEvent.Ask ask) {
            Request asked = ask.request();
            requests.accept(new Request(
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

    /** An event that gives no step takes its cause's step if the cause is in the same instant, and otherwise {@code usual}. */
    private static LogicalTime resolve(PackageEvent.Stamp stamp, LogicalTime cause, int usual) {
        return new LogicalTime(
                stamp.ticks(),
                stamp.step().orElse(stamp.ticks() == cause.ticks() ? Math.max(cause.step(), usual) : usual));
    }

    private String format(LogicalTime time) {
        return timeline.format(time.ticks());
    }
}
