package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.Counter;
import io.tandemsim.cspe.internal.executive.Event;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.timetable.PoissonProcess;
import io.tandemsim.ets.OrderBook;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The {@code source} block, which creates entities. An entity that finds its next block full is lost. */
final class SourceBlock extends Block implements WorkItem.Sender {
    private final BlockSpec.Source spec;
    private final List<OrderBook.Order> orders;
    private final AttributeSampler attributes;

    /** Gives the tick at which the next entity is due. */
    private final LongSupplier nextArrival;

    private final OutputPort output;
    private final Counter created;
    private final Counter lost;
    private long remaining;

    /** The creation event that fell due during a pause, and waits for the pause to end. */
    private @Nullable Event postponed;

    SourceBlock(ModelInstance model, BlockSpec.Source spec) {
        super(model, spec.name());
        this.spec = spec;
        this.orders = spec.arrivals() instanceof BlockSpec.Orders book ? book.orders() : List.of();
        this.attributes = new AttributeSampler(this, "attribute", spec.product());
        this.nextArrival = arrivalTimes();
        this.output = new OutputPort(this, spec.to());
        this.created = new Counter(model.time);
        this.lost = new Counter(model.time);
        this.remaining = spec.count();
    }

    private LongSupplier arrivalTimes() {
        if (spec.arrivals() instanceof BlockSpec.Intervals intervals) {
            LongSupplier every = model.sampler(intervals.every(), name, "every");
            return () -> model.now() + every.getAsLong();
        }
        if (spec.arrivals() instanceof BlockSpec.Rate rate) {
            return new PoissonProcess(rate.timetable(), model.stream(name, "rate"), model.time.end())::next;
        }
        return () -> order().tick();
    }

    @Override
    void open() {
        output.open();
        Event creation = new Event(model.eventCount) {
            @Override
            protected void fire() {
                create(this);
            }
        };
        if (remaining > 0) {
            long first = spec.arrivals() instanceof BlockSpec.Intervals intervals
                    ? model.sampler(intervals.first(), name, "first").getAsLong()
                    : nextArrival.getAsLong();
            model.executive.schedule(creation, LogicalTime.at(first));
        }
    }

    private void create(Event creation) {
        if (isPaused()) {
            // A postponed entity could come at a time when the timetable has no arrivals, so a rate skips it.
            if (spec.arrivals() instanceof BlockSpec.Rate) {
                scheduleNext(creation);
            } else {
                postponed = creation;
            }
            return;
        }
        List<Object> values =
                orders.isEmpty() ? attributes.draw(spec.product().values()) : attributes.complete(order().values());
        WorkItem item = model.make(spec.product().type(), values, model.now());
        created.add(model.now());
        levelChanged();
        model.trace(this, Trace.Event.CREATE, item.entity);
        output.choose(item, model.executive.now());
        output.leave(item, this);
        if (--remaining > 0) {
            scheduleNext(creation);
        }
    }

    /** With a gap of 0 the next entity is due in this same step, so a whole batch exists before work starts. */
    private void scheduleNext(Event creation) {
        model.executive.schedule(
                creation, LogicalTime.max(model.executive.now(), LogicalTime.at(nextArrival.getAsLong())));
    }

    private OrderBook.Order order() {
        return orders.get((int) created.total());
    }

    @Override
    void pauseSignalChanged() {
        if (postponed != null && !isPaused()) {
            model.executive.schedule(postponed, Rounds.end(model.executive.now(), 0));
            postponed = null;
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
        lost.add(model.now());
        output.lost(item);
        model.trace(this, Trace.Event.LOST, item.entity, item.destinationName());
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
                .build(name, "source");
    }
}
