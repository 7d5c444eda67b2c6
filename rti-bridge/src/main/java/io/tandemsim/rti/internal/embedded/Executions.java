package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.Backend;
import io.tandemsim.rti.internal.backend.Membership;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The federations that exist in an embedded RTI. */
public final class Executions implements Backend {
    private final Map<String, Execution> byName = new HashMap<>();

    @Override
    public synchronized void create(String federation, Collection<InteractionClass> classes) {
        if (byName.putIfAbsent(federation, new Execution(classes)) != null) {
            throw new RtiException(Reason.FEDERATION_ALREADY_EXISTS, "federation " + federation + " already exists");
        }
    }

    @Override
    public synchronized void destroy(String federation) {
        List<String> joined = find(federation).federates();
        if (!joined.isEmpty()) {
            throw new RtiException(
                    Reason.FEDERATES_CURRENTLY_JOINED,
                    "federation " + federation + " still has members: " + String.join(", ", joined));
        }
        byName.remove(federation);
    }

    @Override
    public synchronized Membership join(String federation, String federate, Runnable wake) {
        return find(federation).join(federate, wake);
    }

    /** Where each federate of a federation is in time. */
    public List<Standing> standings(String federation) {
        return find(federation).standings();
    }

    private synchronized Execution find(String federation) {
        Execution execution = byName.get(federation);
        if (execution == null) {
            throw new RtiException(Reason.FEDERATION_DOES_NOT_EXIST, "there is no federation " + federation);
        }
        return execution;
    }
}
