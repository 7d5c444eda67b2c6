package io.tandemsim.csp.internal.link;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Rounds;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.EtsRecord;
import io.tandemsim.ets.EtsTag;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.Optional;

/** The receiving end of a link: it turns interactions into arrivals. */
public final class LinkReceiver {
    private final Link link;
    private final int links;
    private final int federates;
    private final EtsRecord record;
    private long received;

    public LinkReceiver(Scenario scenario, Link link) {
        this.link = link;
        this.links = scenario.links().size();
        this.federates = scenario.federates().size();
        this.record = EtsClasses.record(link);
    }

    public Arrival receive(Interaction interaction) {
        List<Object> values;
        Optional<EtsTag> given;
        try {
            values = record.decode(interaction.values().get(0));
            given = HistoryTag.decode(interaction.tag());
        } catch (IllegalArgumentException e) {
            throw new FederationException("link " + link + " carried a bad ETS record: " + e.getMessage(), e);
        }
        String history = given.isPresent() ? HistoryTag.history(interaction.tag()) : "";
        LogicalTime time = Rounds.isArrivalStep(interaction.time()) || !history.isEmpty()
                ? interaction.time()
                : Rounds.arrival(interaction.time(), 0);
        EtsTag tag = given.orElseGet(() -> defaultTag(time));
        if (tag.id().origin() < 0
                || tag.id().origin() >= federates
                || tag.created() < 0
                || tag.created() > time.ticks()) {
            throw new FederationException("link " + link + " carried an entity with an impossible origin");
        }
        received++;
        return new Arrival(
                link, new Entity(link.entity(), tag.id(), tag.created(), values), time, tag.sequence(), history);
    }

    /** For a sender that gives no tag, the entity is new on arrival, with a number that no other link can give. */
    private EtsTag defaultTag(LogicalTime time) {
        return new EtsTag(
                new EntityId(link.from().index(), received * links + link.index() + 1), time.ticks(), received);
    }
}
