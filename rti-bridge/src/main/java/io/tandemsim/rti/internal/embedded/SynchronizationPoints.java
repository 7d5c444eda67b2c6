package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.internal.backend.Callback;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The points that have been announced and are not yet complete. */
final class SynchronizationPoints {
    private final Map<String, Set<JoinedFederate>> awaited = new LinkedHashMap<>();
    private final Collection<JoinedFederate> federates;
    private final CallbackDispatcher dispatcher;

    /** Works on a live view of the joined federates. */
    SynchronizationPoints(Collection<JoinedFederate> federates, CallbackDispatcher dispatcher) {
        this.federates = federates;
        this.dispatcher = dispatcher;
    }

    void register(String label) {
        if (awaited.putIfAbsent(label, new LinkedHashSet<>(federates)) != null) {
            throw new RtiException(Reason.LABEL_NOT_UNIQUE, "synchronisation point '" + label + "' is already in use");
        }
        federates.forEach(federate -> dispatcher.to(federate).add(new Callback.Announce(label)));
    }

    void joined(JoinedFederate federate) {
        awaited.forEach((label, waitingFor) -> {
            waitingFor.add(federate);
            dispatcher.to(federate).add(new Callback.Announce(label));
        });
    }

    void resigned(JoinedFederate federate) {
        List.copyOf(awaited.keySet()).forEach(label -> achieve(label, federate));
    }

    void achieve(String label, JoinedFederate achiever) {
        Set<JoinedFederate> waitingFor = awaited.get(label);
        if (waitingFor != null && waitingFor.remove(achiever) && waitingFor.isEmpty()) {
            awaited.remove(label);
            federates.forEach(federate -> dispatcher.to(federate).add(new Callback.Synchronized(label)));
        }
    }
}
