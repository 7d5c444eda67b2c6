package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.internal.objects.FomClass;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One object of a federation. Ownership is never transferred, so an attribute is its registrant's or nobody's. */
final class ObjectInstance {
    final int handle;
    final String name;
    final FomClass type;

    /** Null for an object of the RTI's own. */
    final @Nullable Federate registrant;

    /** The attributes that the registrant still owns. A deleted object has none. */
    final Set<Integer> owned = new LinkedHashSet<>();

    /** The federates that know the object, its registrant included, each with the class as which it does. */
    final Map<Federate, FomClass> knownAs = new LinkedHashMap<>();

    /** The values of an object of the RTI's own. The RTI keeps no values of any other. */
    final Map<Integer, byte[]> rtiValues = new LinkedHashMap<>();

    /** The owned attributes that go in timestamp order. */
    final Set<Integer> inTimestampOrder = new HashSet<>();

    /** The owned attributes that go by best effort. */
    final Set<Integer> byBestEffort = new HashSet<>();

    ObjectInstance(int handle, String name, FomClass type, @Nullable Federate registrant) {
        this.handle = handle;
        this.name = name;
        this.type = type;
        this.registrant = registrant;
    }

    boolean isOwnedBy(Federate federate, int attribute) {
        return federate.equals(registrant) && owned.contains(attribute);
    }

    /** The attributes that another federate subscribes to, in the class as which it knows the object. */
    Set<Integer> subscribedBy(Federate federate) {
        FomClass known = knownAs.get(federate);
        return known == null || federate.equals(registrant)
                ? Set.of()
                : federate.declarations.subscribed(known).keySet();
    }

    Transportation transportation(int attribute) {
        return byBestEffort.contains(attribute) ? Transportation.BEST_EFFORT : Transportation.RELIABLE;
    }

    /** Those of these attributes that have an owner. */
    List<Integer> ownedAmong(Collection<Integer> attributes) {
        return attributes.stream().filter(owned::contains).toList();
    }
}
