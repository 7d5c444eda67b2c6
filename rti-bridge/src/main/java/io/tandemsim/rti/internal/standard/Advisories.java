package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.internal.objects.FomClass;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * Tells one federate whether anybody wants what it publishes, and which attributes of others it can expect. Each advisory
 * has a switch. This class remembers what the federate was last told, and tells it only of changes.
 */
final class Advisories {
    private final Federate federate;
    private final Set<FomClass> wantedObjectClasses = new HashSet<>();
    private final Set<FomClass> wantedInteractions = new HashSet<>();
    private final Map<ObjectInstance, Set<Integer>> wantedUpdates = new HashMap<>();
    private final Map<ObjectInstance, Set<Integer>> inScope = new HashMap<>();

    Advisories(Federate federate) {
        this.federate = federate;
    }

    /** Advises a subscriber and the object's owner, after a change in what the one wants or the other owns. */
    static void refresh(ObjectInstance object, Federate subscriber) {
        subscriber.advisories.refreshScope(object);
        if (object.registrant != null) {
            object.registrant.advisories.refreshUpdates(object);
        }
    }

    void refreshAll() {
        refreshClasses();
        for (ObjectInstance object : federate.execution.objects.all()) {
            refreshScope(object);
            refreshUpdates(object);
        }
    }

    /** Says which of the published classes have gained their first active subscriber, or lost their last. */
    void refreshClasses() {
        Declarations own = federate.declarations;
        if (federate.switches.isOn(Switches.Name.OBJECT_CLASS_RELEVANCE)) {
            refresh(
                    own.publishedObjectClasses(),
                    wantedObjectClasses,
                    type -> anyOther(other -> other.declarations.wantsObjects(type, own.published(type))),
                    federate.ambassador::registrationWanted);
        }
        if (federate.switches.isOn(Switches.Name.INTERACTION_RELEVANCE)) {
            refresh(
                    own.publishedInteractions(),
                    wantedInteractions,
                    type -> federate.execution.isReadByTandem(type)
                            || anyOther(other -> other.declarations.wantsInteractions(type)),
                    federate.ambassador::interactionsWanted);
        }
    }

    void forget(ObjectInstance object) {
        wantedUpdates.remove(object);
        inScope.remove(object);
    }

    private void refreshUpdates(ObjectInstance object) {
        if (federate.switches.isOn(Switches.Name.ATTRIBUTE_RELEVANCE)
                && federate.equals(object.registrant)
                && object.knownAs.containsKey(federate)) {
            Set<Integer> wanted = new TreeSet<>();
            object.knownAs.forEach((other, known) -> {
                if (!other.equals(federate)) {
                    wanted.addAll(object.ownedAmong(other.declarations.activelySubscribed(known)));
                }
            });
            // The federate needs no word of an attribute that it no longer owns.
            wantedUpdates.getOrDefault(object, new HashSet<>()).retainAll(object.owned);
            tell(
                    wantedUpdates,
                    object,
                    wanted,
                    (some, on) -> federate.ambassador.updatesWanted(object.handle, some, on));
        }
    }

    private void refreshScope(ObjectInstance object) {
        if (federate.switches.isOn(Switches.Name.ATTRIBUTE_SCOPE) && object.knownAs.containsKey(federate)) {
            Set<Integer> expected = new TreeSet<>(object.ownedAmong(object.subscribedBy(federate)));
            tell(inScope, object, expected, (some, in) -> federate.ambassador.inScope(object.handle, some, in));
        }
    }

    private boolean anyOther(Predicate<Federate> test) {
        return federate.execution.members().stream().anyMatch(other -> !other.equals(federate) && test.test(other));
    }

    private static void refresh(
            Set<FomClass> published,
            Set<FomClass> told,
            Predicate<FomClass> isWanted,
            BiConsumer<Integer, Boolean> callback) {
        told.retainAll(published);
        for (FomClass type : published) {
            boolean wanted = isWanted.test(type);
            if (wanted ? told.add(type) : told.remove(type)) {
                callback.accept(type.handle(), wanted);
            }
        }
    }

    private static void tell(
            Map<ObjectInstance, Set<Integer>> told,
            ObjectInstance object,
            Set<Integer> now,
            BiConsumer<List<Integer>, Boolean> callback) {
        Set<Integer> before = told.getOrDefault(object, Set.of());
        told.put(object, now);
        List<Integer> gained =
                now.stream().filter(each -> !before.contains(each)).toList();
        List<Integer> lost = before.stream().filter(each -> !now.contains(each)).toList();
        if (!gained.isEmpty()) {
            callback.accept(gained, true);
        }
        if (!lost.isEmpty()) {
            callback.accept(lost, false);
        }
    }
}
