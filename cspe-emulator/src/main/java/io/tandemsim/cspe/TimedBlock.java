package io.tandemsim.cspe;

import io.tandemsim.csp.Rounds;
import io.tandemsim.ets.Entity;
import io.tandemsim.rti.LogicalTime;

/** A block that keeps each entity for a time and then sends it on. */
abstract class TimedBlock extends Block {
    final Counter finished;

    final Exit exit;
    private final Runnable vacate = this::vacated;

    /** Whether routes are followed as work starts. It depends on the model alone, never on how the model is run. */
    private final boolean announces;

    TimedBlock(Site site, BlockSpec.Timed spec) {
        super(site, spec.name());
        this.finished = new Counter(site.time);
        this.exit = new Exit(this, spec.to());
        this.announces = spec.canAnnounce() && spec.to().flatten().anyMatch(Route.ToFederate.class::isInstance);
    }

    @Override
    void open() {
        exit.open();
    }

    /** Starts keeping an item. */
    final void keep(Item item, long duration) {
        Stay stay = new Stay(item);
        LogicalTime end = Rounds.end(site.executive.now(), duration);
        site.executive.schedule(stay, end);
        if (announces) {
            exit.choose(item, end);
        }
    }

    /** An item's time is up. */
    abstract void workEnded(Entity entity);

    /** That item and all its copies have gone, at once or after being blocked. */
    abstract void vacated();

    private final class Stay extends Event {
        private final Item item;

        /** The entity as it was before its route could change it. */
        private final Entity entity;

        Stay(Item item) {
            super(TimedBlock.this.site);
            this.item = item;
            this.entity = item.entity;
        }

        @Override
        void fire() {
            finished.add(site.now());
            workEnded(entity);
            if (!announces) {
                exit.choose(item, time);
            }
            exit.leave(item, vacate);
        }
    }
}
