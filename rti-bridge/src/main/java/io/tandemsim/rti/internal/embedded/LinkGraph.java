package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.internal.backend.SubscriptionTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which federate receives which class, and which must wait for which, worked out from their declarations at one moment. */
final class LinkGraph {
    private final Collection<JoinedFederate> federates;
    private final Map<InteractionClass, List<SubscriptionTable.Match<JoinedFederate>>> subscribers = new HashMap<>();
    private @Nullable SubscriptionTable<JoinedFederate> subscriptions;

    /** Works out the graph, and stores each federate's edges in that federate. */
    LinkGraph(Collection<JoinedFederate> federates) {
        this.federates = federates;
        List<JoinedFederate> withoutLinks = new ArrayList<>();
        for (JoinedFederate federate : federates) {
            federate.upstream.clear();
            federate.downstream.clear();
            if (!federate.declaresLinks()) {
                withoutLinks.add(federate);
            }
        }
        for (JoinedFederate sender : federates) {
            Map<JoinedFederate, Long> leastLookahead = new LinkedHashMap<>();
            sender.publications.forEach((type, lookahead) -> {
                for (SubscriptionTable.Match<JoinedFederate> match : subscribers(type)) {
                    leastLookahead.merge(match.subscriber(), lookahead, Math::min);
                }
            });
            if (sender.isRegulating()) {
                for (JoinedFederate receiver : withoutLinks) {
                    leastLookahead.put(receiver, 0L);
                }
            }
            leastLookahead.remove(sender);
            leastLookahead.forEach((receiver, lookahead) -> {
                JoinedFederate.Edge edge = new JoinedFederate.Edge(sender, receiver, lookahead);
                sender.downstream.add(edge);
                receiver.upstream.add(edge);
            });
        }
        for (JoinedFederate federate : federates) {
            federate.upstreamQueue =
                    federate.upstream.size() < EdgeQueue.FEWEST_EDGES ? null : new EdgeQueue(federate.upstream);
        }
    }

    List<SubscriptionTable.Match<JoinedFederate>> subscribers(InteractionClass published) {
        List<SubscriptionTable.Match<JoinedFederate>> matches = subscribers.get(published);
        if (matches == null) {
            matches = subscriptions().match(published);
            subscribers.put(published, matches);
        }
        return matches;
    }

    /** Has the subscribers of each class worked out again when they are next needed. The edges stay. */
    void forgetSubscribers() {
        subscriptions = null;
        subscribers.clear();
    }

    private SubscriptionTable<JoinedFederate> subscriptions() {
        SubscriptionTable<JoinedFederate> table = subscriptions;
        if (table == null) {
            table = new SubscriptionTable<>();
            for (JoinedFederate federate : federates) {
                for (InteractionClass type : federate.subscriptions) {
                    table.add(federate, type);
                }
            }
            subscriptions = table;
        }
        return table;
    }
}
