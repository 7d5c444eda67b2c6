package io.tandemsim.dtss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** A title at its owner's node: one feed for all subscribers, or a feed for each. */
final class Publication {
    final Masthead masthead;

    private final boolean differentiated;
    private final Set<Feed> active;
    private final Map<String, Feed> feeds = new HashMap<>();
    private final SortedMap<Integer, String> subscribers = new TreeMap<>();

    /** {@code active} is where feeds put themselves when they have something to send. */
    Publication(Masthead masthead, boolean differentiated, Set<Feed> active) {
        this.masthead = masthead;
        this.differentiated = differentiated;
        this.active = active;
    }

    Feed feed(String subscriber) {
        return feeds.computeIfAbsent(differentiated ? subscriber : "", key -> new Feed(masthead, active));
    }

    void match(Subscription subscription, String subscriber) {
        if (masthead.matches(subscription)) {
            subscribers.put(subscription.owner(), subscriber);
            feed(subscriber).tap(subscription);
        }
    }

    List<String> subscribers() {
        return List.copyOf(subscribers.values());
    }
}
