package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.internal.backend.SubscriptionTable;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Who receives what, as the members' publications and subscriptions have it at one moment. */
final class LinkGraph {
    private final Map<InteractionClass, List<SubscriptionTable.Match<Member>>> subscribers = new HashMap<>();

    /** Works out the graph, and writes each member's edges into it. */
    LinkGraph(Collection<Member> members) {
        SubscriptionTable<Member> subscriptions = new SubscriptionTable<>();
        for (Member member : members) {
            member.upstream.clear();
            member.downstream.clear();
            for (InteractionClass type : member.subscriptions) {
                subscriptions.add(member, type);
            }
        }
        for (Member sender : members) {
            Map<Member, Long> leastLookahead = new LinkedHashMap<>();
            sender.publications.forEach((type, lookahead) -> {
                for (SubscriptionTable.Match<Member> match : subscribers.computeIfAbsent(type, subscriptions::match)) {
                    leastLookahead.merge(match.subscriber(), lookahead, Math::min);
                }
            });
            leastLookahead.remove(sender);
            leastLookahead.forEach((receiver, lookahead) -> {
                Member.Edge edge = new Member.Edge(sender, receiver, lookahead);
                sender.downstream.add(edge);
                receiver.upstream.add(edge);
            });
        }
    }

    List<SubscriptionTable.Match<Member>> subscribers(InteractionClass published) {
        return subscribers.getOrDefault(published, List.of());
    }
}
