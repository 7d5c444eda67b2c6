package io.tandemsim.rti.internal.hla;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.hla.binding.HlaListener;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Routes an RTI's callbacks: time and interactions to the {@link HlaClock}, and heartbeats, joins and synchronisation
 * points to the {@link HlaSupervisor}.
 */
final class HlaCallbackRouter implements HlaListener {
    final List<Callback> callbacks = new ArrayList<>();
    final Map<String, InteractionClass> subscriptions = new HashMap<>();

    private @Nullable HlaClock clock;
    private @Nullable HlaSupervisor supervisor;

    /**
     * Sets the receivers. They cannot be constructor arguments, because they need the connection, which needs this
     * listener. No callback is evoked before this call.
     */
    void deliverTo(HlaClock newClock, HlaSupervisor newSupervisor) {
        this.clock = newClock;
        this.supervisor = newSupervisor;
    }

    @Override
    public void announced(String label) {
        supervisor().announced(label);
    }

    @Override
    public void federationSynchronized(String label) {
        supervisor().federationSynchronized(label);
    }

    @Override
    public void federateJoined(String name) {
        supervisor().detector.joined(name);
    }

    @Override
    public void federateLeft(String name) {
        supervisor().detector.left(name);
    }

    @Override
    public void received(String className, Map<String, byte[]> parameters, byte[] tag, OptionalDouble time) {
        if (className.equals(Heartbeat.CLASS)) {
            supervisor().heard(Heartbeat.decode(parameters));
            return;
        }
        InteractionClass type = requireNonNull(subscriptions.get(className));
        if (time.isEmpty()) {
            throw new AbortedException(
                    className
                            + " came in receive order. Its sender must be regulating, and give a timestamp. (Portico also does this, rarely, to a federate that joined while others were sending: run again)");
        }
        if (!parameters.keySet().containsAll(type.parameters())) {
            throw new AbortedException(
                    className + " came without its parameter " + String.join(" or ", type.parameters()));
        }
        requireNonNull(clock)
                .receive(type, type.parameters().stream().map(parameters::get).toList(), tag, time.getAsDouble());
    }

    @Override
    public void timeEnabled(double time) {
        requireNonNull(clock).confirmed(time);
    }

    @Override
    public void granted(double time) {
        requireNonNull(clock).granted(time);
        supervisor().detector.progress();
    }

    @Override
    public void connectionLost(String fault) {
        throw new AbortedException("lost the RTI: " + fault);
    }

    private HlaSupervisor supervisor() {
        return requireNonNull(supervisor);
    }
}
