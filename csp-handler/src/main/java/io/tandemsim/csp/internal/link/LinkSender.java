package io.tandemsim.csp.internal.link;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EtsRecord;
import io.tandemsim.ets.EtsTag;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.Rti;
import java.util.List;
import java.util.Optional;

/** The sending end of a link: it turns departures into interactions, and holds the package to its lookahead. */
public final class LinkSender {
    private final Lookahead lookahead;
    private final Timeline time;
    private final InteractionClass type;
    private final EtsRecord record;
    private final TravelSampler travel;
    private long bytes;

    public LinkSender(Scenario scenario, Lookahead lookahead) {
        this.lookahead = lookahead;
        this.time = scenario.time();
        this.type = EtsClasses.leaf(lookahead.link());
        this.record = EtsClasses.record(lookahead.link());
        this.travel = new TravelSampler(scenario, lookahead.link());
    }

    public void publish(Rti rti) {
        rti.publish(type, lookahead.ticks());
    }

    /** The arrival that a departure leads to, unless that is after the end. */
    public Optional<Arrival> carry(Departure departure) {
        if (!departure.entity().type().equals(lookahead.link().entity())) {
            throw new FederationException("link " + lookahead.link() + " was given a "
                    + departure.entity().type().name());
        }
        if (departure.time().isBefore(departure.announced())) {
            throw new FederationException("link " + lookahead.link() + " was given a departure in the past");
        }
        // Steps are made by what happens within an instant, and an IEEE 1516e RTI could not carry one.
        if (departure.time().ticks() > departure.announced().ticks()
                && departure.time().step() > 0) {
            throw new FederationException("link " + lookahead.link()
                    + ": a departure announced for a future time must have step 0, but has step "
                    + departure.time().step());
        }
        Arrival arrival = travel.carry(departure);
        if (arrival.time().ticks() > time.end()) {
            return Optional.empty();
        }
        // The RTI would judge by the last grant, which varies from run to run. Judging by the announcement gives the
        // same verdict every time.
        if (arrival.time().isBefore(departure.announced().plus(lookahead.ticks()))) {
            throw new FederationException(
                    "link " + lookahead.link() + " at " + lookahead.link().place()
                            + " broke its lookahead of " + time.format(lookahead.ticks()) + ": an entity sent at time "
                            + time.format(departure.announced().ticks()) + " arrives at "
                            + time.format(arrival.time().ticks()));
        }
        return Optional.of(arrival);
    }

    public void send(Arrival arrival, Rti rti) {
        Entity entity = arrival.entity();
        byte[] value = record.encode(entity);
        byte[] tag =
                HistoryTag.encode(new EtsTag(entity.id(), entity.created(), arrival.sequence()), arrival.history());
        bytes += value.length + tag.length;
        rti.send(new Interaction(type, List.of(value), tag, arrival.time()));
    }

    public long delivered() {
        return travel.delivered();
    }

    public Traffic traffic() {
        return new Traffic(0, 0, travel.delivered(), bytes, 0);
    }
}
