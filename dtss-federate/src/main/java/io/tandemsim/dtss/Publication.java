package io.tandemsim.dtss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** A title at its owner's node: one feed for all subscribers, or a feed for each. */
final class Publication {
    final TitleDescriptor masthead;

    private final boolean differentiated;
    private final Set<IssueStream> active;
    private final Map<String, IssueStream> feeds = new HashMap<>();
    private final SortedMap<Integer, String> subscribers = new TreeMap<>();

    /** {@code active} is where feeds put themselves when they have something to send. */
    Publication(TitleDescriptor masthead, boolean differentiated, Set<IssueStream> active) {
        this.masthead = masthead;
        this.differentiated = differentiated;
        this.active = active;
    }

    IssueStream feed(String subscriber) {
        return feeds.computeIfAbsent(differentiated ? subscriber : "", key -> new IssueStream(masthead, active));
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
