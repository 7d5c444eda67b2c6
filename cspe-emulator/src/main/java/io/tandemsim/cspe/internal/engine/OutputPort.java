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

/** The way out of a block. Choosing where an item goes is apart from its leaving, so that it can be done early. */
final class OutputPort {
    private final Block block;
    private final ModelInstance site;
    private final Route route;
    private final String key;
    private final Set<Hold> holds = new LinkedHashSet<>();
    private @Nullable Router router;

    /** Where everything goes, if that is always one block that cannot be full. */
    private @Nullable Block only;

    OutputPort(Block block, Route route) {
        this(block, route, "to");
    }

    /** {@code key} names the route's random stream. */
    OutputPort(Block block, Route route, String key) {
        this.key = key;
        this.block = block;
        this.site = block.site;
        this.route = route;
    }

    void open() {
        router = new RouteCompiler(block, key).compile(route);
        only = route instanceof Route.ToBlock target
                        && !site.block(target.block()).isBounded()
                ? site.block(target.block())
                : null;
    }

    /** Follows the route, and announces the copies that are sure to leave the model then. */
    void choose(WorkItem item, LogicalTime leaves) {
        item.toBlock = only;
        if (only == null) {
            follow(item, leaves);
        }
    }

    private void follow(WorkItem item, LogicalTime leaves) {
        requireNonNull(router).route(item);
        for (WorkItem copy = item; copy != null; copy = copy.nextCopy) {
            if (copy.toLink != null && site.desk.places(copy.toLink) == null) {
                site.announce(copy.toLink, copy.entity, leaves);
            }
        }
    }

    /** Sends a routed item on its way if it has no copies and needs no place, and says whether it did. */
    boolean leaveAtOnce(WorkItem item) {
        if (only == null && (item.nextCopy != null || needsPlace(item))) {
            return false;
        }
        pass(item);
        return true;
    }

    /** Sends a routed item and its copies on their way. Each waits for a place, and {@code gone} runs once all have left. */
    void leave(WorkItem item, Runnable gone) {
        Hold hold = null;
        WorkItem next = item;
        while (next != null) {
            WorkItem copy = next;
            next = copy.detach();
            if (needsPlace(copy)) {
                hold = hold == null ? new Hold(gone) : hold;
                hold.copies.add(copy);
                copy.holder = hold;
            }
            send(copy);
        }
        if (hold == null) {
            gone.run();
        } else {
            holds.add(hold);
        }
    }

    /** Sends a routed item and its copies on their way, and leaves it to {@code holder} to deal with a full block. */
    void leave(WorkItem item, WorkItem.Holder holder) {
        WorkItem next = item;
        while (next != null) {
            WorkItem copy = next;
            next = copy.detach();
            copy.holder = needsPlace(copy) ? holder : null;
            send(copy);
        }
    }

    /** For each item that is held here, the blocks that its copies wait for. */
    List<List<String>> awaited() {
        return holds.stream()
                .map(hold -> hold.copies.stream().map(WorkItem::target).toList())
                .toList();
    }

    long lastBlockedAt() {
        return holds.stream().mapToLong(hold -> hold.since).max().orElse(0);
    }

    private boolean needsPlace(WorkItem copy) {
        return copy.toLink == null ? copy.nextBlock().isBounded() : site.desk.places(copy.toLink) != null;
    }

    /** A block that keeps count of its own places decides as the item reaches it. Shared places must be asked for first. */
    private void send(WorkItem copy) {
        Link link = copy.toLink;
        Shared places = link == null ? copy.nextBlock().sharedPlaces() : site.desk.places(link);
        if (places == null) {
            pass(copy);
            return;
        }
        WorkItem.Holder holder = requireNonNull(copy.holder);
        site.desk.ask(
                places,
                holder.waits() ? Operation.Verb.AWAIT : Operation.Verb.TAKE,
                link == null ? "" : link.entity().name(),
                1,
                answer -> {
                    if (answer.kind() != Answer.Kind.GRANTED) {
                        holder.refused(copy);
                        return;
                    }
                    if (link != null) {
                        site.announce(link, copy.entity, site.executive.now());
                    }
                    copy.release();
                    pass(copy);
                });
    }

    private void pass(WorkItem copy) {
        if (copy.toLink == null) {
            site.executive.move(copy);
        } else {
            site.trace(block, Trace.Event.SEND, copy.entity, copy.toLink.to().name());
        }
    }

    private final class Hold implements WorkItem.Holder {
        final List<WorkItem> copies = new ArrayList<>(1);
        final long since = site.now();
        private final Runnable gone;

        Hold(Runnable gone) {
            this.gone = gone;
        }

        @Override
        public boolean waits() {
            return true;
        }

        @Override
        public void left(WorkItem copy) {
            copies.remove(copy);
            if (copies.isEmpty()) {
                holds.remove(this);
                gone.run();
            }
        }

        @Override
        public void refused(WorkItem copy) {
            site.trace(block, Trace.Event.BLOCK, copy.entity, copy.peer());
        }
    }
}
