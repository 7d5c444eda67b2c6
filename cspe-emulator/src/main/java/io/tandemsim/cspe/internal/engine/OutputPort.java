package io.tandemsim.cspe.internal.engine;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.model.Route;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Routes items out of a block. Choosing an item's destination is separate from sending the item, so that a departure
 * can be announced when work starts.
 */
final class OutputPort {
    private final Block block;
    private final ModelInstance model;
    private final Route route;
    private final String streamName;
    private final Set<BlockedItem> blockedItems = new LinkedHashSet<>();
    private final FlowCounter flows;
    private @Nullable Router router;

    /** The destination of every item, if the route always leads to one block that cannot be full. */
    private @Nullable Block fixedTarget;

    private boolean countsEach = true;

    OutputPort(Block block, Route route) {
        this(block, route, "to");
    }

    /** {@code streamName} tells this route's random stream apart from the block's others. */
    OutputPort(Block block, Route route, String streamName) {
        this.streamName = streamName;
        this.block = block;
        this.model = block.model;
        this.route = route;
        this.flows = model.flowMap.counterFor(block);
    }

    void open() {
        router = new RouteCompiler(block, streamName).compile(route);
        fixedTarget = route instanceof Route.ToBlock target
                        && !model.block(target.block()).isBounded()
                ? model.block(target.block())
                : null;
        countsEach = !(fixedTarget != null
                && block instanceof TimedBlock timed
                && flows.takeAllFrom(timed.finished, fixedTarget));
    }

    /**
     * Chooses the destinations of an item and its copies. Each one that goes over a link and needs no place is certain
     * to depart at {@code leaves}, so it is announced now.
     */
    void choose(WorkItem item, LogicalTime leaves) {
        item.toBlock = fixedTarget;
        if (fixedTarget == null) {
            follow(item, leaves);
        }
    }

    private void follow(WorkItem item, LogicalTime leaves) {
        requireNonNull(router).route(item);
        for (WorkItem copy = item; copy != null; copy = copy.nextCopy) {
            if (copy.toLink != null && model.sharedState.places(copy.toLink) == null) {
                model.announce(copy.toLink, copy.entity, leaves);
            }
        }
    }

    /** Sends a routed item if it has no copies and needs no place, and returns whether the item was sent. */
    boolean leaveAtOnce(WorkItem item) {
        if (fixedTarget == null && (item.nextCopy != null || needsPlace(item))) {
            return false;
        }
        if (countsEach) {
            flows.of(item).sent.add(model.now());
        }
        transfer(item);
        return true;
    }

    /** Sends a routed item and its copies. Each waits for a place, and {@code onAllLeft} runs once all have left. */
    void leave(WorkItem item, Runnable onAllLeft) {
        BlockedItem blocked = null;
        WorkItem next = item;
        while (next != null) {
            WorkItem copy = next;
            next = copy.detach();
            if (needsPlace(copy)) {
                blocked = blocked == null ? new BlockedItem(onAllLeft) : blocked;
                blocked.copies.add(copy);
                flows.of(copy).blocked.add(model.now(), 1);
                copy.sender = blocked;
            }
            send(copy);
        }
        if (blocked == null) {
            onAllLeft.run();
        } else {
            blockedItems.add(blocked);
        }
    }

    /** Sends a routed item and its copies. {@code sender} decides what happens to any that finds its block full. */
    void leave(WorkItem item, WorkItem.Sender sender) {
        WorkItem next = item;
        while (next != null) {
            WorkItem copy = next;
            next = copy.detach();
            copy.sender = needsPlace(copy) ? sender : null;
            send(copy);
        }
    }

    /** Records that an item found its block full, and did not wait. */
    void lost(WorkItem item) {
        flows.of(item).lost.add(model.now());
    }

    /** For each item that is blocked here, the full names of the blocks that it and its copies are waiting for. */
    List<List<String>> awaited() {
        return blockedItems.stream()
                .map(blocked -> blocked.copies.stream()
                        .map(WorkItem::destinationFullName)
                        .toList())
                .toList();
    }

    long lastBlockedAt() {
        return blockedItems.stream().mapToLong(blocked -> blocked.since).max().orElse(0);
    }

    private boolean needsPlace(WorkItem copy) {
        return copy.toLink == null ? copy.nextBlock().isBounded() : model.sharedState.places(copy.toLink) != null;
    }

    /**
     * Sends one copy. If the destination's places are shared, the copy must be granted a place first. Otherwise the
     * destination accepts or refuses the copy on arrival.
     */
    private void send(WorkItem copy) {
        flows.of(copy).sent.add(model.now());
        Link link = copy.toLink;
        Shared places = link == null ? copy.nextBlock().sharedPlaces() : model.sharedState.places(link);
        if (places == null) {
            transfer(copy);
            return;
        }
        WorkItem.Sender sender = requireNonNull(copy.sender);
        model.sharedState.request(
                places,
                sender.waits() ? Operation.Verb.AWAIT : Operation.Verb.TAKE,
                link == null ? "" : link.entity().name(),
                1,
                answer -> {
                    if (answer.kind() != Answer.Kind.GRANTED) {
                        sender.refused(copy);
                        return;
                    }
                    if (link != null) {
                        model.announce(link, copy.entity, model.executive.now());
                    }
                    copy.release();
                    transfer(copy);
                });
    }

    private void transfer(WorkItem copy) {
        if (copy.toLink == null) {
            model.executive.move(copy);
        } else {
            model.trace(block, Trace.Event.SEND, copy.entity, copy.toLink.to().name());
        }
    }

    /** An item that has finished here, with those of its copies that still have no place. */
    private final class BlockedItem implements WorkItem.Sender {
        final List<WorkItem> copies = new ArrayList<>(1);
        final long since = model.now();
        private final Runnable onAllLeft;

        BlockedItem(Runnable onAllLeft) {
            this.onAllLeft = onAllLeft;
        }

        @Override
        public boolean waits() {
            return true;
        }

        @Override
        public void left(WorkItem copy) {
            copies.remove(copy);
            flows.of(copy).blocked.add(model.now(), -1);
            if (copies.isEmpty()) {
                blockedItems.remove(this);
                onAllLeft.run();
            }
        }

        @Override
        public void refused(WorkItem copy) {
            model.trace(block, Trace.Event.BLOCK, copy.entity, copy.destinationName());
        }
    }
}
