package io.tandemsim.rti;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Who receives what, as the members' publications and subscriptions have it at one moment. */
final class LinkGraph {
    /** A receiver of some class, and the class as which it receives. */
    record Subscriber(Member member, InteractionClass type) {}

    private final Map<InteractionClass, List<Subscriber>> subscribers = new HashMap<>();

    /** Works out the graph, and writes each member's edges into it. */
    LinkGraph(Collection<Member> members) {
        Map<InteractionClass, List<Member>> subscribed = new HashMap<>();
        for (Member member : members) {
            member.upstream.clear();
            member.downstream.clear();
            for (InteractionClass type : member.subscriptions) {
                subscribed.computeIfAbsent(type, key -> new ArrayList<>()).add(member);
            }
        }
        for (Member sender : members) {
            Map<Member, Long> leastLookahead = new LinkedHashMap<>();
            sender.publications.forEach((type, lookahead) -> {
                for (Subscriber subscriber : subscribers.computeIfAbsent(type, key -> match(key, subscribed))) {
                    leastLookahead.merge(subscriber.member(), lookahead, Math::min);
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

    List<Subscriber> subscribers(InteractionClass published) {
        return subscribers.getOrDefault(published, List.of());
    }

    private static List<Subscriber> match(InteractionClass published, Map<InteractionClass, List<Member>> subscribed) {
        Map<Member, Subscriber> mostSpecific = new LinkedHashMap<>();
        for (InteractionClass type : published.lineage()) {
            for (Member member : subscribed.getOrDefault(type, List.of())) {
                mostSpecific.putIfAbsent(member, new Subscriber(member, type));
            }
        }
        return List.copyOf(mostSpecific.values());
    }
}
