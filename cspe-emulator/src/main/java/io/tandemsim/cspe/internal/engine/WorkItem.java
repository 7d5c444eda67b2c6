package io.tandemsim.cspe.internal.engine;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.executive.MovableEvent;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Link;
import org.jspecify.annotations.Nullable;

/**
 * An entity inside a model, with its routing state. The item is also the event for its own arrival over a link and for
 * the end of each stay, so neither needs a new object.
 */
final class WorkItem extends MovableEvent {
    Entity entity;

    /** The federate that the entity last came from; at first, the federate that made it. */
    final String source;

    /** The tick at which the item joined its present queue. */
    long queuedAt;

    /** The block in which the item last began a stay, or null while the item is arriving over a link. */
    @Nullable
    TimedBlock currentBlock;

    /** The entity as it was when that stay began, before its route could change it. */
    Entity entityAtStart;

    /** The block that the route chose. It is ignored if {@link #toLink} is set. */
    @Nullable
    Block toBlock;

    @Nullable
    Link toLink;

    /** The next copy that the same route made. */
    @Nullable
    WorkItem nextCopy;

    /** The sender that holds the item until the item has a place at its next block. */
    @Nullable
    Sender sender;

    /**
     * Holds an item that is bound for a bounded block, and is told whether that block had room. Only the thread that is
     * running the executive calls it.
     */
    interface Sender {
        /** Whether an item that finds its next block full waits for a place. If not, the item is lost. */
        boolean waits();

        /** Called when the item has got a place and left. */
        void left(WorkItem item);

        /** Called when the item has found its next block full. */
        void refused(WorkItem item);
    }

    WorkItem(ModelInstance model, Entity entity, String source) {
        super(model.eventCount);
        this.entityAtStart = entity;
        this.entity = entity;
        this.source = source;
    }

    @Override
    protected void fire() {
        if (currentBlock != null) {
            currentBlock.endStay(this);
        } else {
            Block entry = nextBlock();
            entry.model.trace(entry, Trace.Event.RECEIVE, entity, source);
            entry.offer(this);
        }
    }

    @Override
    protected void completeMove() {
        nextBlock().offer(this);
    }

    /** Unlinks the item from its list of copies, and returns the next copy. */
    @Nullable
    WorkItem detach() {
        WorkItem copy = nextCopy;
        nextCopy = null;
        return copy;
    }

    /** Tells the sender that the item has a place. */
    void release() {
        Sender former = requireNonNull(sender);
        sender = null;
        former.left(this);
    }

    /** The name of the block or federate that the item goes to. */
    String destinationName() {
        return toLink == null ? nextBlock().name : toLink.to().name();
    }

    /** The block that the item goes to, as {@code federate.block}. */
    String destinationFullName() {
        return toLink == null
                ? nextBlock().fullName()
                : toLink.to().name() + "." + toLink.entry().name();
    }

    Block nextBlock() {
        return requireNonNull(toBlock);
    }
}
