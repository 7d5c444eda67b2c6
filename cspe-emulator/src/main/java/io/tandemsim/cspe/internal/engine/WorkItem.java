package io.tandemsim.cspe.internal.engine;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.executive.MovableEvent;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Link;
import org.jspecify.annotations.Nullable;

/** An entity inside a model, with what the model needs to know about it. It is its own event, as it arrives and as each stay ends. */
final class WorkItem extends MovableEvent {
    Entity entity;

    /** The federate that it last came from; at first, the one that made it. */
    final String source;

    /** The tick at which it joined its present queue. */
    long queuedAt;

    /** The block that it is staying in; none as it comes over a link. */
    @Nullable
    TimedBlock keeper;

    /** The entity as that stay began, before its route could change it. */
    Entity worked;

    /** Where its route sends it: a block or a link. */
    @Nullable
    Block toBlock;

    @Nullable
    Link toLink;

    /** The next copy that the same route made. */
    @Nullable
    WorkItem nextCopy;

    /** What keeps the item while it has no place at its next block. */
    @Nullable
    Holder holder;

    /** What an item is leaving, which has to hear whether the next block had room. */
    interface Holder {
        /** Whether an item waits for a place, and is not lost without one. */
        boolean waits();

        /** The item has a place and has gone. */
        void left(WorkItem item);

        /** The next block is full. */
        void refused(WorkItem item);
    }

    WorkItem(ModelInstance site, Entity entity, String source) {
        super(site.eventCount);
        this.worked = entity;
        this.entity = entity;
        this.source = source;
    }

    @Override
    protected void fire() {
        if (keeper != null) {
            keeper.endStay(this);
        } else {
            Block entry = nextBlock();
            entry.site.trace(entry, Trace.Event.RECEIVE, entity, source);
            entry.offer(this);
        }
    }

    @Override
    protected void completeMove() {
        nextBlock().offer(this);
    }

    /** Takes the item out of its chain of copies, and returns the next. */
    @Nullable
    WorkItem detach() {
        WorkItem copy = nextCopy;
        nextCopy = null;
        return copy;
    }

    /** Tells its holder that it has a place. */
    void release() {
        Holder former = requireNonNull(holder);
        holder = null;
        former.left(this);
    }

    /** The block or federate that it goes to. */
    String peer() {
        return toLink == null ? nextBlock().name : toLink.to().name();
    }

    /** The full name of the block that it goes to. */
    String target() {
        return toLink == null
                ? nextBlock().fullName()
                : toLink.to().name() + "." + toLink.entry().name();
    }

    Block nextBlock() {
        return requireNonNull(toBlock);
    }
}
