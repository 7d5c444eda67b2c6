package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.FomClass;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Declaration management: what one federate publishes and subscribes to. A passive subscription receives as an active one
 * does, but does not make the RTI advise publishers to send.
 */
public final class Declarations {
    private final Federate federate;
    private final Execution execution;
    private final Map<FomClass, Set<Integer>> publishedAttributes = new LinkedHashMap<>();
    private final Set<FomClass> publishedInteractions = new LinkedHashSet<>();

    /** Each subscribed attribute, and whether the subscription is active. */
    private final Map<FomClass, Map<Integer, Boolean>> subscribedAttributes = new HashMap<>();

    private final Map<FomClass, Boolean> subscribedInteractions = new HashMap<>();

    Declarations(Federate federate, Execution execution) {
        this.federate = federate;
        this.execution = execution;
    }

    /** Adds to what is published of a class. The privilege to delete goes with any publication. */
    public void publishAttributes(int objectClass, Set<Integer> attributes) {
        FomClass type = objectClass(objectClass, attributes);
        publishedAttributes
                .computeIfAbsent(type, key -> new LinkedHashSet<>(Set.of(execution.privilegeToDelete)))
                .addAll(attributes);
        federate.advisories.refreshClasses();
    }

    public void unpublishObjectClass(int objectClass) {
        unpublishAttributes(objectClass, Set.copyOf(published(objectClass(objectClass, Set.of()))));
    }

    /** Stops publishing attributes, and with that stops owning them. */
    public void unpublishAttributes(int objectClass, Set<Integer> attributes) {
        FomClass type = objectClass(objectClass, attributes);
        Set<Integer> published = publishedAttributes.get(type);
        if (published == null || !published.removeAll(attributes)) {
            return;
        }
        Set<Integer> lost = new HashSet<>(attributes);
        if (published.stream().allMatch(attribute -> attribute == execution.privilegeToDelete)) {
            publishedAttributes.remove(type);
            lost.add(execution.privilegeToDelete);
        }
        for (ObjectInstance object : execution.objects.all()) {
            if (federate.equals(object.registrant) && object.type.equals(type)) {
                execution.objects.divest(object, lost);
            }
        }
        federate.advisories.refreshClasses();
    }

    public void subscribeAttributes(int objectClass, Set<Integer> attributes, boolean active, String updateRate) {
        FomClass type = objectClass(objectClass, attributes);
        // The standard lets only best-effort updates be dropped, so a rate changes nothing for reliable ones.
        if (execution.fom.updateRate(updateRate) > 0
                && attributes.stream().anyMatch(each -> !type.member(each).isReliable())) {
            throw ServiceException.internalError("Tandem does not support subscribeObjectClassAttributes with an update"
                    + " rate for best-effort attributes. Subscribe without the rate '" + updateRate + "'");
        }
        Map<Integer, Boolean> subscribed = subscribedAttributes.computeIfAbsent(type, key -> new LinkedHashMap<>());
        attributes.forEach(attribute -> subscribed.put(attribute, active));
        execution.objects.resubscribed(type, federate);
        execution.adviseAll();
    }

    public void unsubscribeObjectClass(int objectClass) {
        unsubscribeAttributes(
                objectClass,
                Set.copyOf(subscribed(objectClass(objectClass, Set.of())).keySet()));
    }

    public void unsubscribeAttributes(int objectClass, Set<Integer> attributes) {
        FomClass type = objectClass(objectClass, attributes);
        Map<Integer, Boolean> subscribed = subscribedAttributes.get(type);
        if (subscribed != null && subscribed.keySet().removeAll(attributes)) {
            execution.objects.resubscribed(type, federate);
            federate.discardUnwanted();
            execution.adviseAll();
        }
    }

    public void publishInteraction(int interactionClass) {
        FomClass type = execution.fom.interactionClasses().defined(interactionClass);
        if (execution.scenario != null) {
            execution.scenario.checkPublish(federate.name, type);
            federate.core.publish(type.route());
        }
        publishedInteractions.add(type);
        federate.advisories.refreshClasses();
    }

    public void unpublishInteraction(int interactionClass) {
        FomClass type = execution.fom.interactionClasses().defined(interactionClass);
        if (publishedInteractions.remove(type) && execution.scenario != null) {
            federate.core.unpublish(type.route());
        }
        federate.advisories.refreshClasses();
    }

    public void subscribeInteraction(int interactionClass, boolean active) {
        FomClass type = execution.fom.interactionClasses().defined(interactionClass);
        if (execution.scenario != null) {
            execution.scenario.checkSubscribe(federate.name, type);
        }
        federate.core.subscribe(type.route());
        subscribedInteractions.put(type, active);
        execution.adviseAll();
    }

    public void unsubscribeInteraction(int interactionClass) {
        FomClass type = execution.fom.interactionClasses().defined(interactionClass);
        if (subscribedInteractions.remove(type) != null) {
            federate.core.unsubscribe(type.route());
            federate.discardUnwanted();
            execution.adviseAll();
        }
    }

    Set<FomClass> publishedObjectClasses() {
        return publishedAttributes.keySet();
    }

    Set<FomClass> publishedInteractions() {
        return publishedInteractions;
    }

    Set<Integer> published(FomClass objectClass) {
        return publishedAttributes.getOrDefault(objectClass, Set.of());
    }

    Map<Integer, Boolean> subscribed(FomClass objectClass) {
        return subscribedAttributes.getOrDefault(objectClass, Map.of());
    }

    List<Integer> activelySubscribed(FomClass objectClass) {
        return subscribed(objectClass).entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The class as which the federate receives an interaction of this class, or null if it receives none. */
    @Nullable
    FomClass receivedAs(FomClass interactionClass) {
        return interactionClass.nearest(subscribedInteractions::containsKey);
    }

    boolean wantsInteractions(FomClass interactionClass) {
        return interactionClass.nearest(type -> subscribedInteractions.getOrDefault(type, false)) != null;
    }

    /** Whether the federate actively subscribes to one of these attributes, in the class as which it would discover. */
    boolean wantsObjects(FomClass objectClass, Set<Integer> attributes) {
        FomClass known = objectClass.nearest(type -> !subscribed(type).isEmpty());
        return known != null && !Collections.disjoint(attributes, activelySubscribed(known));
    }

    private FomClass objectClass(int handle, Set<Integer> attributes) {
        FomClass type = execution.fom.objectClasses().defined(handle);
        type.requireMembers(attributes);
        return type;
    }
}
