package io.tandemsim.cspe;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.rti.LogicalTime;
import java.util.function.LongSupplier;

/** Creates entities. */
final class Source extends Block implements Item.Holder {
    private final BlockSpec.Source spec;
    private final LongSupplier every;
    private final Exit exit;
    private final Counter created;
    private final Counter lost;
    private long left;

    Source(Site site, BlockSpec.Source spec) {
        super(site, spec.name());
        this.spec = spec;
        this.every = site.sampler(spec.every(), name, "every");
        this.exit = new Exit(this, spec.to());
        this.created = new Counter(site.time);
        this.lost = new Counter(site.time);
        this.left = spec.count();
    }

    @Override
    void open() {
        exit.open();
        Event creation = new Event(site) {
            @Override
            void fire() {
                create(this);
            }
        };
        if (left > 0) {
            long first = site.sampler(spec.first(), name, "first").getAsLong();
            site.executive.schedule(creation, LogicalTime.at(first));
        }
    }

    private void create(Event again) {
        Item item = site.make(spec.product(), site.now());
        created.add(site.now());
        site.trace(this, Trace.Event.CREATE, item.entity);
        exit.choose(item, site.executive.now());
        exit.leave(item, this);
        if (--left > 0) {
            // With no gap the next one is due at this very step, so a batch is whole before any work starts.
            site.executive.schedule(again, LogicalTime.at(site.now() + every.getAsLong()));
        }
    }

    @Override
    public void left() {
        // A source never waits for its entities.
    }

    @Override
    public boolean refused(Item item) {
        lost.add(site.now());
        site.trace(this, Trace.Event.LOST, item.entity, item.nextBlock().name);
        return false;
    }

    @Override
    void offer(Item item) {
        throw new IllegalStateException("a checked model sends nothing to a source");
    }

    @Override
    Results.Block results(long until) {
        return new Figures()
                .put("count", created.count())
                .put("lost", lost.count())
                .of(name, "source");
    }
}
