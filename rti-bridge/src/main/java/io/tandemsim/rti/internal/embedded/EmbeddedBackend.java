package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.Backend;
import io.tandemsim.rti.internal.backend.FederateServices;
import io.tandemsim.rti.internal.time.TimeAxis;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The back end of the embedded RTI, which holds its federation executions by name. It is thread-safe. */
public final class EmbeddedBackend implements Backend {
    private final Map<String, FederationExecution> byName = new HashMap<>();
    private final int reach;

    /** A back end that gives every grant as soon as it is safe. */
    public EmbeddedBackend() {
        this(Integer.MAX_VALUE);
    }

    /** A back end in which a request is passed on through at most {@code reach} federates, until {@link #catchUp} is called. */
    public EmbeddedBackend(int reach) {
        this.reach = reach;
    }

    @Override
    public synchronized void create(String federation, Collection<InteractionClass> classes) {
        if (byName.putIfAbsent(federation, new FederationExecution(classes, reach)) != null) {
            throw new RtiException(Reason.FEDERATION_ALREADY_EXISTS, "federation " + federation + " already exists");
        }
    }

    @Override
    public synchronized void destroy(String federation) {
        List<String> joined = find(federation).federateNames();
        if (!joined.isEmpty()) {
            throw new RtiException(
                    Reason.FEDERATES_CURRENTLY_JOINED,
                    "federation " + federation + " still has members: " + String.join(", ", joined));
        }
        byName.remove(federation);
    }

    @Override
    public synchronized FederateServices join(String federation, String federate, Runnable wake) {
        return find(federation).join(federate, wake);
    }

    /**
     * Joins a federate that uses the standard services.
     *
     * @param declaresLinks whether its publications and subscriptions say which federates it must wait for. If not, it
     *     waits for all that regulate
     */
    public synchronized StandardServices joinStandard(
            String federation, String federate, TimeAxis axis, boolean declaresLinks, Runnable wake) {
        return StandardServices.join(find(federation), federate, axis, declaresLinks, wake);
    }

    /** Where each federate of a federation is in time. */
    public List<Standing> standings(String federation) {
        return find(federation).standings();
    }

    public void catchUp(String federation) {
        find(federation).catchUp();
    }

    private synchronized FederationExecution find(String federation) {
        FederationExecution execution = byName.get(federation);
        if (execution == null) {
            throw new RtiException(Reason.FEDERATION_DOES_NOT_EXIST, "there is no federation " + federation);
        }
        return execution;
    }
}
