package io.tandemsim.dtss;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** A title on its owner's node. It has one stream of issues or, if it is differentiated, one for each subscriber. */
final class Publication {
    final TitleDescriptor descriptor;

    private final boolean differentiated;
    private final Set<IssueStream> active;
    private final Map<String, IssueStream> streams = new HashMap<>();
    private final SortedMap<Integer, String> subscribers = new TreeMap<>();

    /** A stream adds itself to {@code active} when it has something to send. */
    Publication(TitleDescriptor descriptor, boolean differentiated, Set<IssueStream> active) {
        this.descriptor = descriptor;
        this.differentiated = differentiated;
        this.active = active;
    }

    IssueStream stream(String subscriber) {
        return streams.computeIfAbsent(differentiated ? subscriber : "", key -> new IssueStream(descriptor, active));
    }

    void match(Subscription subscription, String subscriber) {
        if (descriptor.matches(subscription)) {
            subscribers.put(subscription.owner(), subscriber);
            stream(subscriber).subscribe(subscription);
        }
    }

    List<String> subscribers() {
        return List.copyOf(subscribers.values());
    }
}
