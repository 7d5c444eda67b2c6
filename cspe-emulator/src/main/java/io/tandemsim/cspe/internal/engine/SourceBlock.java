package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.executive.Event;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.stats.BlockResultsBuilder;
import io.tandemsim.cspe.internal.stats.Counter;
import io.tandemsim.ets.OrderBook;
import io.tandemsim.rti.LogicalTime;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Creates entities. */
final class SourceBlock extends Block implements WorkItem.Holder {
    private final BlockSpec.Source spec;
    private final LongSupplier every;
    private final OutputPort exit;
    private final Counter created;
    private final Counter lost;
    private long left;

    /** The creation that fell due during a pause. */
    private @Nullable Event held;

    SourceBlock(ModelInstance site, BlockSpec.Source spec) {
        super(site, spec.name());
        this.spec = spec;
        this.every = site.sampler(spec.every(), name, "every");
        this.exit = new OutputPort(this, spec.to());
        this.created = new Counter(site.time);
        this.lost = new Counter(site.time);
        this.left = spec.count();
    }

    @Override
    void open() {
        exit.open();
        Event creation = new Event(site.eventCount) {
            @Override
            protected void fire() {
                create(this);
            }
        };
        if (left > 0) {
            long first = spec.orders().isEmpty()
                    ? site.sampler(spec.first(), name, "first").getAsLong()
                    : order().tick();
            site.executive.schedule(creation, LogicalTime.at(first));
        }
    }

    private void create(Event again) {
        if (isPaused()) {
            held = again;
            return;
        }
        WorkItem item = site.make(
                spec.orders().isEmpty()
                        ? spec.product()
                        : new BlockSpec.Product(spec.product().type(), order().values()),
                site.now());
        created.add(site.now());
        changed();
        site.trace(this, Trace.Event.CREATE, item.entity);
        exit.choose(item, site.executive.now());
        exit.leave(item, this);
        if (--left > 0) {
            long next = spec.orders().isEmpty() ? site.now() + every.getAsLong() : order().tick();
            // With no gap the next one is due at this very step, so a batch is whole before any work starts.
            site.executive.schedule(again, LogicalTime.max(site.executive.now(), LogicalTime.at(next)));
        }
    }

    private OrderBook.Order order() {
        return spec.orders().get((int) created.total());
    }

    @Override
    void pauseMayHaveEnded() {
        if (held != null && !isPaused()) {
            site.executive.schedule(held, Rounds.end(site.executive.now(), 0));
            held = null;
        }
    }

    @Override
    long total() {
        return created.total();
    }

    @Override
    public boolean waits() {
        return false;
    }

    @Override
    public void left(WorkItem item) {
        // A source never waits for its entities.
    }

    @Override
    public void refused(WorkItem item) {
        lost.add(site.now());
        site.trace(this, Trace.Event.LOST, item.entity, item.peer());
    }

    @Override
    void offer(WorkItem item) {
        throw new IllegalStateException("a checked model sends nothing to a source");
    }

    @Override
    Results.Block results(long until) {
        return new BlockResultsBuilder()
                .put("count", created.count())
                .put("lost", lost.count())
                .of(name, "source");
    }
}
