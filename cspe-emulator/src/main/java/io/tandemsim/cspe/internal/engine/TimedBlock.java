package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.internal.stats.Counter;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.model.Route;
import io.tandemsim.ets.Entity;

/** A block that holds each entity for a time, called a stay, and then sends the entity on. */
abstract class TimedBlock extends Block {
    final Counter finished;

    final OutputPort output;

    /**
     * Whether destinations are chosen, and departures announced, when work starts. This depends only on the model,
     * never on how the model is run.
     */
    private final boolean announces;

    TimedBlock(ModelInstance model, BlockSpec.Timed spec) {
        super(model, spec.name());
        this.finished = new Counter(model.time);
        this.output = new OutputPort(this, spec.to());
        this.announces = spec.canAnnounce() && spec.to().flatten().anyMatch(Route.ToFederate.class::isInstance);
    }

    @Override
    void open() {
        output.open();
    }

    /** Starts an item's stay, and schedules the end of the stay. */
    final void beginStay(WorkItem item, long duration) {
        item.currentBlock = this;
        if (duration > 0) {
            model.executive.scheduleAfter(item, duration);
        } else {
            model.executive.schedule(item, Rounds.end(model.executive.now(), 0));
        }
        if (announces) {
            item.entityAtStart = item.entity;
            output.choose(item, Rounds.end(model.executive.now(), duration));
        }
    }

    final void endStay(WorkItem item) {
        finished.add(model.now());
        workEnded(announces ? item.entityAtStart : item.entity);
        if (!announces) {
            output.choose(item, model.executive.now());
        }
        if (output.leaveAtOnce(item)) {
            itemLeft();
        } else {
            blocked(1);
            output.leave(item, () -> {
                blocked(-1);
                itemLeft();
            });
        }
    }

    /** Called when an item's stay ends. */
    abstract void workEnded(Entity entity);

    /** Called when an item and all its copies have left, either at once or after being blocked. */
    abstract void itemLeft();

    /** Called with 1 when an item whose stay has ended cannot leave at once, and with -1 when it leaves. */
    void blocked(int change) {}
}
