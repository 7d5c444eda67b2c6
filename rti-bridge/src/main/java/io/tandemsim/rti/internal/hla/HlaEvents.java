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

/** Sorts an RTI's callbacks: those about time to the clock, those about the others to the watch, and the rest onwards. */
final class HlaEvents implements HlaListener {
    final List<Callback> callbacks = new ArrayList<>();
    final Map<String, InteractionClass> subscriptions = new HashMap<>();

    private @Nullable HlaClock clock;
    private @Nullable HlaWatch watch;

    /** Names the receivers, which need the connection that needs this listener. Nothing is evoked before. */
    void deliverTo(HlaClock newClock, HlaWatch newWatch) {
        this.clock = newClock;
        this.watch = newWatch;
    }

    @Override
    public void announced(String label) {
        watch().announced(label);
    }

    @Override
    public void federationSynchronized(String label) {
        watch().federationSynchronized(label);
    }

    @Override
    public void federateJoined(String name) {
        watch().presence.joined(name);
    }

    @Override
    public void federateLeft(String name) {
        watch().presence.left(name);
    }

    @Override
    public void received(String className, Map<String, byte[]> parameters, byte[] tag, OptionalDouble time) {
        if (className.equals(Status.CLASS)) {
            watch().heard(Status.decode(parameters));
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
        watch().presence.progress();
    }

    @Override
    public void connectionLost(String fault) {
        throw new AbortedException("lost the RTI: " + fault);
    }

    private HlaWatch watch() {
        return requireNonNull(watch);
    }
}
