package io.tandemsim.cspe;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Link;
import org.jspecify.annotations.Nullable;

/** An entity inside a model, with what the model needs to know about it. */
final class Item {
    Entity entity;

    /** The federate that it last came from; at first, the one that made it. */
    final String source;

    /** The tick at which it joined its present queue. */
    long queuedAt;

    /** Where its route sends it: a block or a link. */
    @Nullable
    Block toBlock;

    @Nullable
    Link toLink;

    /** The next copy that the same route made. */
    @Nullable
    Item nextCopy;

    /** What keeps the item while it has no place at its next block. */
    @Nullable
    Holder holder;

    /** What an item is leaving, which has to hear whether the next block had room. */
    interface Holder {
        /** The item has a place and has gone. */
        void left();

        /** The next block is full. Returns whether the item waits for a place. */
        boolean refused(Item item);
    }

    Item(Entity entity, String source) {
        this.entity = entity;
        this.source = source;
    }

    Block nextBlock() {
        return requireNonNull(toBlock);
    }
}
