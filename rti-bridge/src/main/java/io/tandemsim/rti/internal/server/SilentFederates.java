package io.tandemsim.rti.internal.server;

import static java.util.Objects.requireNonNullElse;

import io.tandemsim.rti.internal.net.Timeouts;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** The federates whose connections have fallen silent, and are being waited for. It runs on the manager's thread. */
final class SilentFederates {
    private final Announcer announcer;

    /** For how long each has been silent. */
    private final Map<FederateProxy, Duration> silences = new HashMap<>();

    SilentFederates(Announcer announcer) {
        this.announcer = announcer;
    }

    /** No partner waits for a federate that has reached the end. An RTI with a journal does, until it hears that the results are saved. */
    void missing(FederateProxy proxy, Duration silence, Duration left, boolean journaled) {
        if (!proxy.hasFinished()) {
            silences.put(proxy, silence);
            announcer.troubleWith(proxy, Timeouts.awaiting(proxy.name, silence, left));
        } else if (journaled) {
            silences.put(proxy, silence);
            announcer.note(Timeouts.awaiting(proxy.name, silence, left)
                    + ". It had reached the end, so only the RTI waits, in case " + proxy.name
                    + " must replay its run to get its results. If it has them, you can stop the RTI");
        }
    }

    void back(FederateProxy proxy) {
        if (silences.remove(proxy) != null) {
            announcer.troubleWith(proxy, proxy.name + " is back");
        }
    }

    /** To be called once a second, with the federates that still have their seats. */
    void tick(Collection<FederateProxy> admitted) {
        silences.keySet().retainAll(admitted);
        silences.replaceAll((proxy, silence) -> silence.plusSeconds(1));
    }

    /** Forgets a federate whose connection has ended or been replaced, and returns for how long it had been silent. */
    Duration forget(FederateProxy proxy) {
        return requireNonNullElse(silences.remove(proxy), Duration.ZERO);
    }

    /** Whether a silence explains why the federation stands still. */
    boolean isHoldingUp() {
        return !silences.keySet().stream().allMatch(FederateProxy::hasFinished);
    }
}
