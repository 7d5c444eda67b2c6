package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Rounds;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.model.Route;
import io.tandemsim.cspe.internal.stats.Counter;
import io.tandemsim.ets.Entity;

/** A block that keeps each entity for a time and then sends it on. */
abstract class TimedBlock extends Block {
    final Counter finished;

    final OutputPort exit;

    /** Whether routes are followed as work starts. It depends on the model alone, never on how the model is run. */
    private final boolean announces;

    TimedBlock(ModelInstance site, BlockSpec.Timed spec) {
        super(site, spec.name());
        this.finished = new Counter(site.time);
        this.exit = new OutputPort(this, spec.to());
        this.announces = spec.canAnnounce() && spec.to().flatten().anyMatch(Route.ToFederate.class::isInstance);
    }

    @Override
    void open() {
        exit.open();
    }

    /** Starts keeping an item. */
    final void keep(WorkItem item, long duration) {
        item.keeper = this;
        if (duration > 0) {
            site.executive.scheduleAfter(item, duration);
        } else {
            site.executive.schedule(item, Rounds.end(site.executive.now(), 0));
        }
        if (announces) {
            item.worked = item.entity;
            exit.choose(item, Rounds.end(site.executive.now(), duration));
        }
    }

    final void endStay(WorkItem item) {
        finished.add(site.now());
        workEnded(announces ? item.worked : item.entity);
        if (!announces) {
            exit.choose(item, site.executive.now());
        }
        if (exit.leaveAtOnce(item)) {
            vacated();
        } else {
            blocked(1);
            exit.leave(item, () -> {
                blocked(-1);
                vacated();
            });
        }
    }

    /** An item's time is up. */
    abstract void workEnded(Entity entity);

    /** That item and all its copies have gone, at once or after being blocked. */
    abstract void vacated();

    /** One more, or one fewer, of those whose time is up has yet to leave. */
    void blocked(int change) {}
}
