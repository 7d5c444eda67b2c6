package io.tandemsim.rti.internal.standard;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.Fom;
import io.tandemsim.rti.internal.objects.FomClass;
import io.tandemsim.rti.internal.objects.FomEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** One federate's services for objects: their names, registration, updates and deletion, and who owns what. */
public final class ObjectServices {
    /** An attribute of the objects that the federate registers as one class. */
    private record ClassAttribute(FomClass type, int attribute) {}

    /** The way that some of an update's attributes are sent. Each way makes a message of its own. */
    private record Way(boolean timestampOrder, Transportation transportation) {}

    private final Federate federate;
    private final Execution execution;
    private final ObjectRegistry registry;

    /** The attributes for which the federate has chosen other defaults than the FOM's. */
    private final Map<ClassAttribute, Boolean> defaultOrders = new HashMap<>();

    private final Map<ClassAttribute, Transportation> defaultTransportation = new HashMap<>();

    ObjectServices(Federate federate, Execution execution) {
        this.federate = federate;
        this.execution = execution;
        this.registry = execution.objects;
    }

    public void reserveName(String name) {
        federate.ambassador.nameReserved(name, registry.reserve(List.of(name), federate));
    }

    public void reserveNames(List<String> names) {
        federate.ambassador.namesReserved(names, registry.reserve(names, federate));
    }

    public void releaseNames(List<String> names) {
        registry.release(names, federate);
    }

    /** Registers an object, of which the federate then owns the attributes that it publishes. Returns its handle. */
    public int register(int objectClass, Optional<String> name) {
        FomClass type = execution.fom.objectClasses().defined(objectClass);
        Set<Integer> published = federate.declarations.published(type);
        if (published.isEmpty()) {
            throw new ServiceException("ObjectClassNotPublished", "the federate does not publish " + type.name());
        }
        name.ifPresent(given -> registry.checkName(given, federate));
        ObjectInstance object = registry.add(type, name, federate);
        for (int attribute : published) {
            FomEntry entry = type.member(attribute);
            ClassAttribute key = new ClassAttribute(type, attribute);
            object.owned.add(attribute);
            if (defaultOrders.getOrDefault(key, entry.prefersTimestampOrder())) {
                object.inTimestampOrder.add(attribute);
            }
            if (defaultTransportation.getOrDefault(key, Transportation.of(entry)) == Transportation.BEST_EFFORT) {
                object.byBestEffort.add(attribute);
            }
        }
        registry.offer(object);
        return object.handle;
    }

    /** Sends new values, and returns the {@link Envelope#serial} of those that go in timestamp order, or 0. */
    public long update(int handle, Map<Integer, byte[]> values, byte[] tag, OptionalLong time) {
        ObjectInstance object = owned(handle, values.keySet());
        Map<Way, Map<Integer, byte[]>> parts = new LinkedHashMap<>();
        values.forEach((attribute, value) -> parts.computeIfAbsent(
                        new Way(
                                time.isPresent() && object.inTimestampOrder.contains(attribute),
                                object.transportation(attribute)),
                        way -> new LinkedHashMap<>())
                .put(attribute, value));
        // Every part is checked before any is sent.
        List<StandardMessage> messages = new ArrayList<>();
        parts.forEach((way, part) -> messages.add(new StandardMessage.Update(
                object, part, federate.envelope(tag, way.transportation(), time, way.timestampOrder()))));
        // A federate that has deleted the object locally discovers it again with its next update.
        registry.offer(object);
        long serial = 0;
        for (StandardMessage message : messages) {
            execution.send(message, object);
            serial = Math.max(serial, message.envelope().serial());
        }
        return serial;
    }

    /** Deletes an object, and returns the {@link Envelope#serial} of the message. */
    public long delete(int handle, byte[] tag, OptionalLong time) {
        ObjectInstance object = registry.known(handle, federate);
        if (!registry.mayDelete(object, federate)) {
            throw new ServiceException(
                    "DeletePrivilegeNotHeld",
                    "the federate does not own " + Fom.PRIVILEGE_TO_DELETE + " of " + object.name);
        }
        Envelope envelope = federate.envelope(
                tag, Transportation.RELIABLE, time, object.inTimestampOrder.contains(execution.privilegeToDelete));
        registry.delete(object, envelope);
        return envelope.serial();
    }

    public void deleteLocally(int handle) {
        ObjectInstance object = registry.known(handle, federate);
        if (federate.equals(object.registrant) && !object.owned.isEmpty()) {
            throw new ServiceException("FederateOwnsAttributes", "the federate owns attributes of " + object.name);
        }
        registry.forget(object, federate);
        Advisories.refresh(object, federate);
        federate.discardUnwanted();
    }

    public void requestUpdate(int handle, Set<Integer> attributes, byte[] tag) {
        solicit(known(handle, attributes), attributes, tag);
    }

    public void requestClassUpdate(int objectClass, Set<Integer> attributes, byte[] tag) {
        FomClass type = execution.fom.objectClasses().defined(objectClass);
        type.requireMembers(attributes);
        for (ObjectInstance object : registry.all()) {
            if (object.type.isA(type)) {
                solicit(object, attributes, tag);
            }
        }
    }

    public void changeOrder(int handle, Set<Integer> attributes, boolean timestampOrder) {
        include(owned(handle, attributes).inTimestampOrder, attributes, timestampOrder);
    }

    public void changeDefaultOrder(int objectClass, Set<Integer> attributes, boolean timestampOrder) {
        ofClass(objectClass, attributes).forEach(key -> defaultOrders.put(key, timestampOrder));
    }

    public void changeTransportation(int handle, Set<Integer> attributes, Transportation type) {
        include(owned(handle, attributes).byBestEffort, attributes, type == Transportation.BEST_EFFORT);
        federate.ambassador.attributeTransportationChanged(handle, attributes, type);
    }

    public void changeDefaultTransportation(int objectClass, Set<Integer> attributes, Transportation type) {
        ofClass(objectClass, attributes).forEach(key -> defaultTransportation.put(key, type));
    }

    public void queryTransportation(int handle, int attribute) {
        ObjectInstance object = known(handle, Set.of(attribute));
        federate.ambassador.reportAttributeTransportation(
                handle,
                attribute,
                object.owned.contains(attribute)
                        ? object.transportation(attribute)
                        : Transportation.of(object.type.member(attribute)));
    }

    public void queryOwnership(int handle, Set<Integer> attributes) {
        ObjectInstance object = known(handle, attributes);
        List<Integer> owned = object.ownedAmong(attributes);
        if (!owned.isEmpty() && object.registrant != null) {
            federate.ambassador.ownedByFederate(handle, owned, object.registrant.handle);
        } else if (!owned.isEmpty()) {
            federate.ambassador.ownedByRti(handle, owned);
        }
        if (owned.size() < attributes.size()) {
            federate.ambassador.notOwned(
                    handle,
                    attributes.stream().filter(each -> !owned.contains(each)).toList());
        }
    }

    public boolean owns(int handle, int attribute) {
        return known(handle, Set.of(attribute)).isOwnedBy(federate, attribute);
    }

    /** The most updates a second that the federate gets of an attribute. Zero means no limit, which is always so. */
    public double updateRate(int handle, int attribute) {
        known(handle, Set.of(attribute));
        return 0;
    }

    public int knownClass(int handle) {
        return requireNonNull(registry.known(handle, federate).knownAs.get(federate))
                .handle();
    }

    public int handleOf(String name) {
        return registry.known(name, federate).handle;
    }

    public String nameOf(int handle) {
        return registry.known(handle, federate).name;
    }

    /** Asks the owner of these attributes, if it is not this federate, for their values. The RTI answers for its own. */
    void solicit(ObjectInstance object, Collection<Integer> attributes, byte[] tag) {
        List<Integer> owned = object.ownedAmong(attributes);
        if (owned.isEmpty() || federate.equals(object.registrant)) {
            return;
        }
        if (object.registrant != null) {
            object.registrant.ambassador.provideUpdate(object.handle, owned, tag);
        } else {
            Map<Integer, byte[]> values = new LinkedHashMap<>(object.rtiValues);
            values.keySet().retainAll(owned);
            federate.core.send(
                    List.of(federate.core),
                    new StandardMessage.Update(object, values, Envelope.plain(0)),
                    OptionalLong.empty());
        }
    }

    private ObjectInstance known(int handle, Set<Integer> attributes) {
        ObjectInstance object = registry.known(handle, federate);
        requireNonNull(object.knownAs.get(federate)).requireMembers(attributes);
        return object;
    }

    private ObjectInstance owned(int handle, Set<Integer> attributes) {
        ObjectInstance object = known(handle, attributes);
        for (int attribute : attributes) {
            if (!object.isOwnedBy(federate, attribute)) {
                throw new ServiceException(
                        "AttributeNotOwned",
                        "the federate does not own "
                                + object.type.member(attribute).name() + " of " + object.name);
            }
        }
        return object;
    }

    private List<ClassAttribute> ofClass(int objectClass, Set<Integer> attributes) {
        FomClass type = execution.fom.objectClasses().defined(objectClass);
        type.requireMembers(attributes);
        return attributes.stream().map(each -> new ClassAttribute(type, each)).toList();
    }

    private static void include(Set<Integer> set, Set<Integer> attributes, boolean included) {
        if (included) {
            set.addAll(attributes);
        } else {
            set.removeAll(attributes);
        }
    }
}
