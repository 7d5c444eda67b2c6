package io.tandemsim.cspe;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Trace;
import io.tandemsim.rti.LogicalTime;
import org.jspecify.annotations.Nullable;

/** The way out of a block. Choosing where an item goes is apart from its leaving, so that it can be done early. */
final class Exit {
    private final Block block;
    private final Site site;
    private final Route route;
    private @Nullable Router router;

    Exit(Block block, Route route) {
        this.block = block;
        this.site = block.site;
        this.route = route;
    }

    void open() {
        router = new Routers(block).compile(route);
    }

    /** Follows the route, and announces the copies that will leave the model. */
    void choose(Item item, LogicalTime leaves) {
        item.toBlock = null;
        item.toLink = null;
        requireNonNull(router).route(item);
        for (Item copy = item; copy != null; copy = copy.nextCopy) {
            if (copy.toLink != null) {
                site.announce(copy.toLink, copy.entity, leaves);
            }
        }
    }

    /** Sends a routed item and its copies on their way, and returns how many must first hear if there is room. */
    int leave(Item item, Item.Holder holder) {
        int held = 0;
        Item next = item;
        while (next != null) {
            Item copy = next;
            next = copy.nextCopy;
            copy.nextCopy = null;
            if (copy.toLink != null) {
                site.trace(
                        block, Trace.Event.SEND, copy.entity, copy.toLink.to().name());
                continue;
            }
            if (copy.nextBlock().isBounded()) {
                copy.holder = holder;
                held++;
            }
            site.executive.move(copy);
        }
        return held;
    }
}
