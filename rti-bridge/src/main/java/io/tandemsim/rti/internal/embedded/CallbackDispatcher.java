package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.internal.backend.Callback;
import java.util.ArrayList;
import java.util.List;

/** Queues callbacks, and remembers which federates to wake once the execution's lock has been released. */
final class CallbackDispatcher {
    private List<Runnable> wakes = new ArrayList<>();

    /** The federate's waiting callbacks, for the caller to add to. */
    List<Callback> to(JoinedFederate federate) {
        if (federate.callbacks.isEmpty()) {
            wakes.add(federate.wake);
        }
        return federate.callbacks;
    }

    List<Callback> collect(JoinedFederate federate) {
        if (federate.callbacks.isEmpty()) {
            return List.of();
        }
        List<Callback> waiting = federate.callbacks;
        federate.callbacks = new ArrayList<>();
        return waiting;
    }

    List<Runnable> takeWakes() {
        if (wakes.isEmpty()) {
            return List.of();
        }
        List<Runnable> taken = wakes;
        wakes = new ArrayList<>();
        return taken;
    }
}
