package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.FomClass;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A federation's objects and reserved names, and the rule for who discovers an object. */
final class ObjectRegistry {
    /** Names that begin so belong to the standard. */
    private static final String RESERVED_PREFIX = "HLA";

    private final Execution execution;
    private final Map<Integer, ObjectInstance> byHandle = new LinkedHashMap<>();
    private final Map<String, ObjectInstance> byName = new HashMap<>();
    private final Map<String, Federate> reservations = new HashMap<>();
    private int registered;

    ObjectRegistry(Execution execution) {
        this.execution = execution;
    }

    /** A copy, so that objects may be deleted while it is walked. */
    List<ObjectInstance> all() {
        return List.copyOf(byHandle.values());
    }

    boolean hasIssued(int handle) {
        return handle >= 1 && handle <= registered;
    }

    ObjectInstance known(int handle, Federate federate) {
        return requireKnown(byHandle.get(handle), federate, "with the handle " + handle);
    }

    ObjectInstance known(String name, Federate federate) {
        return requireKnown(byName.get(name), federate, "named '" + name + "'");
    }

    /** Reserves all the names, or none, and returns whether it did. */
    boolean reserve(Collection<String> names, Federate federate) {
        requireSome(names);
        for (String name : names) {
            if (name.isEmpty() || name.startsWith(RESERVED_PREFIX)) {
                throw new ServiceException(
                        "IllegalName", "an object's name may not be empty or begin with HLA, as '" + name + "' does");
            }
        }
        if (names.stream().anyMatch(name -> reservations.containsKey(name) || byName.containsKey(name))) {
            return false;
        }
        names.forEach(name -> reservations.put(name, federate));
        return true;
    }

    void release(Collection<String> names, Federate federate) {
        names.forEach(name -> requireReserved(name, federate));
        names.forEach(reservations::remove);
    }

    /** Refuses a name that the federate may not give to a new object. */
    void checkName(String name, Federate federate) {
        if (byName.containsKey(name)) {
            throw new ServiceException("ObjectInstanceNameInUse", "there is already an object named '" + name + "'");
        }
        requireReserved(name, federate);
    }

    /** Adds an object, which nobody else knows until it is {@link #offer offered}. With no name, it is given one. */
    ObjectInstance add(FomClass type, Optional<String> name, @Nullable Federate registrant) {
        int handle = ++registered;
        ObjectInstance object = new ObjectInstance(handle, name.orElse("HLAobject" + handle), type, registrant);
        byHandle.put(handle, object);
        byName.put(object.name, object);
        if (registrant != null) {
            object.knownAs.put(registrant, type);
        }
        return object;
    }

    /** Lets every federate discover the object that should. */
    void offer(ObjectInstance object) {
        for (Federate federate : execution.members()) {
            if (discover(object, federate)) {
                Advisories.refresh(object, federate);
            }
        }
    }

    /** Takes account of a change in a federate's subscriptions to a class. */
    void resubscribed(FomClass type, Federate federate) {
        for (ObjectInstance object : all()) {
            if (object.type.isA(type)) {
                discover(object, federate);
                Advisories.refresh(object, federate);
            }
        }
    }

    /** Deletes an object. The others know it until the message reaches them. */
    void delete(ObjectInstance object, Envelope envelope) {
        execution.send(new StandardMessage.Deletion(object, envelope), object);
        object.owned.clear();
        if (object.registrant != null) {
            forget(object, object.registrant);
        }
        dropIfUnreachable(object);
    }

    /** Leaves attributes with no owner. */
    void divest(ObjectInstance object, Collection<Integer> attributes) {
        if (object.owned.removeAll(attributes)) {
            List.copyOf(object.knownAs.keySet()).forEach(federate -> Advisories.refresh(object, federate));
        }
    }

    void forget(ObjectInstance object, Federate federate) {
        object.knownAs.remove(federate);
        federate.advisories.forget(object);
        dropIfUnreachable(object);
    }

    /** Refuses an action that would leave the federate owning attributes. */
    void checkResign(Federate federate, ResignAction action) {
        for (ObjectInstance object : byHandle.values()) {
            boolean disposedOf = action.divests || (action.deletes && mayDelete(object, federate));
            if (federate.equals(object.registrant) && !object.owned.isEmpty() && !disposedOf) {
                throw new ServiceException(
                        "FederateOwnsAttributes",
                        "the federate still owns attributes of " + object.name
                                + ". Resign with an action that deletes its objects or divests their attributes");
            }
        }
    }

    void resign(Federate federate, ResignAction action) {
        for (ObjectInstance object : all()) {
            if (action.deletes && mayDelete(object, federate)) {
                delete(object, Envelope.plain(federate.handle));
            } else if (federate.equals(object.registrant)) {
                divest(object, Set.copyOf(object.owned));
            }
            if (object.knownAs.containsKey(federate)) {
                forget(object, federate);
                Advisories.refresh(object, federate);
            }
        }
        reservations.values().removeIf(federate::equals);
    }

    boolean mayDelete(ObjectInstance object, Federate federate) {
        return object.isOwnedBy(federate, execution.privilegeToDelete);
    }

    /**
     * A federate discovers an object as the nearest class that it subscribes to, provided that an attribute to which it
     * subscribes there has an owner. Returns whether it has discovered the object just now.
     */
    private boolean discover(ObjectInstance object, Federate federate) {
        if (object.knownAs.containsKey(federate)) {
            return false;
        }
        FomClass known = object.type.nearest(
                type -> !federate.declarations.subscribed(type).isEmpty());
        List<Integer> wanted = known == null
                ? List.of()
                : object.ownedAmong(federate.declarations.subscribed(known).keySet());
        if (known == null || wanted.isEmpty()) {
            return false;
        }
        object.knownAs.put(federate, known);
        federate.ambassador.discover(
                object.handle, known.handle(), object.name, object.registrant == null ? 0 : object.registrant.handle);
        if (federate.switches.isOn(Switches.Name.AUTO_PROVIDE)) {
            federate.objects.solicit(object, wanted, new byte[0]);
        }
        return true;
    }

    /** An object with no owned attribute can never be discovered again, so it goes once nobody knows it. */
    private void dropIfUnreachable(ObjectInstance object) {
        if (object.owned.isEmpty() && object.knownAs.isEmpty()) {
            byHandle.remove(object.handle);
            byName.remove(object.name, object);
        }
    }

    private void requireReserved(String name, Federate federate) {
        if (!federate.equals(reservations.get(name))) {
            throw new ServiceException(
                    "ObjectInstanceNameNotReserved", "the federate has not reserved the name '" + name + "'");
        }
    }

    private static void requireSome(Collection<String> names) {
        if (names.isEmpty()) {
            throw new ServiceException("NameSetWasEmpty", "there is no name to reserve");
        }
    }

    private static ObjectInstance requireKnown(@Nullable ObjectInstance object, Federate federate, String which) {
        if (object == null || !object.knownAs.containsKey(federate)) {
            throw new ServiceException("ObjectInstanceNotKnown", "the federate knows no object " + which);
        }
        return object;
    }
}
