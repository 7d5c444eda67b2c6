package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.internal.backend.SubscriptionTable;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which federate receives which class, worked out from the publications and subscriptions at one moment. */
final class LinkGraph {
    private final Map<InteractionClass, List<SubscriptionTable.Match<JoinedFederate>>> subscribers = new HashMap<>();

    /** Works out the graph, and stores each federate's edges in that federate. */
    LinkGraph(Collection<JoinedFederate> federates) {
        SubscriptionTable<JoinedFederate> subscriptions = new SubscriptionTable<>();
        for (JoinedFederate federate : federates) {
            federate.upstream.clear();
            federate.downstream.clear();
            for (InteractionClass type : federate.subscriptions) {
                subscriptions.add(federate, type);
            }
        }
        for (JoinedFederate sender : federates) {
            Map<JoinedFederate, Long> leastLookahead = new LinkedHashMap<>();
            sender.publications.forEach((type, lookahead) -> {
                for (SubscriptionTable.Match<JoinedFederate> match :
                        subscribers.computeIfAbsent(type, subscriptions::match)) {
                    leastLookahead.merge(match.subscriber(), lookahead, Math::min);
                }
            });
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
        return subscribers.getOrDefault(published, List.of());
    }
}
