package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rule for who receives an interaction: a subscriber to its class or to any superclass gets it once, as the most
 * specific class that it subscribed to. Callers match each class once and keep the result, so no send pays for a
 * search.
 *
 * @param <S> how the caller identifies a subscriber
 */
public final class SubscriptionTable<S> {
    /** A subscriber to a published class, and the class as which it receives. */
    public record Match<S>(S subscriber, InteractionClass type) {
        /** The interaction as this subscriber sees it, without the parameters that its class lacks. */
        public Interaction promote(Interaction sent) {
            if (type.equals(sent.type())) {
                return sent;
            }
            return new Interaction(
                    type, sent.values().subList(0, type.parameters().size()), sent.tag(), sent.time());
        }
    }

    private final Map<InteractionClass, List<S>> subscribers = new HashMap<>();

    public void add(S subscriber, InteractionClass type) {
        subscribers.computeIfAbsent(type, key -> new ArrayList<>()).add(subscriber);
    }

    /** One match for each subscriber that receives the published class. */
    public List<Match<S>> match(InteractionClass published) {
        Map<S, Match<S>> mostSpecific = new LinkedHashMap<>();
        for (InteractionClass type : published.lineage()) {
            for (S subscriber : subscribers.getOrDefault(type, List.of())) {
                mostSpecific.putIfAbsent(subscriber, new Match<>(subscriber, type));
            }
        }
        return List.copyOf(mostSpecific.values());
    }
}
