package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.FederateServices;
import io.tandemsim.rti.internal.backend.Regulation;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One federation in the embedded RTI. A single lock guards it, and no federate's code runs under that lock. */
final class FederationExecution {
    private final Set<InteractionClass> classes = new HashSet<>();
    final Map<String, JoinedFederate> federates = new LinkedHashMap<>();
    final CallbackDispatcher dispatcher = new CallbackDispatcher();
    final SynchronizationPoints points = new SynchronizationPoints(federates.values(), dispatcher);
    final TimeManager time;

    FederationExecution(Collection<InteractionClass> defined, int reach) {
        time = new TimeManager(federates.values(), dispatcher, reach);
        classes.add(InteractionClass.ROOT);
        defined.forEach(type -> classes.addAll(type.lineage()));
    }

    synchronized List<String> federateNames() {
        return List.copyOf(federates.keySet());
    }

    synchronized List<Standing> standings() {
        Map<JoinedFederate, String> holders = new HashMap<>();
        federates.values().forEach(receiver -> receiver.holding.forEach(held -> holders.put(held, receiver.name())));
        return federates.values().stream()
                .map(federate -> federate.standing(
                        federate.limiter == null ? "" : federate.limiter.name(), holders.getOrDefault(federate, "")))
                .toList();
    }

    void catchUp() {
        update(time::catchUp);
    }

    FederateServices join(String name, Runnable wake) {
        JoinedFederate federate = new JoinedFederate(name, wake);
        add(federate);
        return new EmbeddedServices(federate);
    }

    void add(JoinedFederate federate) {
        update(() -> {
            if (federates.putIfAbsent(federate.name(), federate) != null) {
                throw new RtiException(
                        Reason.FEDERATE_NAME_IN_USE, "federate " + federate.name() + " has already joined");
            }
            points.joined(federate);
            if (!federate.declaresLinks()) {
                time.changed();
            }
        });
    }

    void remove(JoinedFederate federate) {
        update(() -> {
            federates.remove(federate.name());
            points.resigned(federate);
            time.resigned(federate);
        });
    }

    /** Makes a change under the lock, and then wakes the federates for which it left callbacks. */
    void update(Runnable change) {
        List<Runnable> wakes;
        synchronized (this) {
            change.run();
            wakes = dispatcher.takeWakes();
        }
        wakes.forEach(Runnable::run);
    }

    synchronized <T> T query(Supplier<T> query) {
        return query.get();
    }

    private void requireDefined(InteractionClass type) {
        if (!classes.contains(type)) {
            throw new RtiException(
                    Reason.CLASS_NOT_DEFINED,
                    "the federation has no class " + type + " with parameters " + type.parameters());
        }
    }

    /** The services of one joined federate. */
    private final class EmbeddedServices implements FederateServices {
        private final JoinedFederate federate;

        EmbeddedServices(JoinedFederate federate) {
            this.federate = federate;
        }

        @Override
        public void resign() {
            remove(federate);
        }

        @Override
        public void registerSynchronizationPoint(String label) {
            update(() -> points.register(label));
        }

        @Override
        public void achieveSynchronizationPoint(String label) {
            update(() -> points.achieve(label, federate, true));
        }

        @Override
        public void publish(InteractionClass type, long lookahead) {
            requireDefined(type);
            update(() -> {
                Long before = federate.publications.get(type);
                time.declare(
                        federate,
                        () -> federate.publications.put(type, lookahead),
                        () -> federate.publications.compute(type, (key, value) -> before));
            });
        }

        @Override
        public void subscribe(InteractionClass type) {
            requireDefined(type);
            update(() -> time.declare(
                    federate, () -> federate.subscriptions.add(type), () -> federate.subscriptions.remove(type)));
        }

        @Override
        public void send(List<Interaction> interactions) {
            update(() -> time.send(federate, interactions));
        }

        @Override
        public LogicalTime enableRegulation(Regulation regulation) {
            update(() -> time.regulate(federate, regulation));
            return query(() -> federate.time());
        }

        @Override
        public void changeRegulation(@Nullable Regulation regulation) {
            update(() -> {
                federate.setRegulation(regulation);
                time.changed();
            });
        }

        @Override
        public void enableConstraint() {
            update(() -> {
                time.declare(federate, federate::enableConstraint, federate::disableConstraint);
            });
        }

        @Override
        public void enableHorizons() {
            update(federate::enableHorizons);
        }

        @Override
        public void request(List<Interaction> interactions, AdvanceRequest advance) {
            update(() -> {
                time.send(federate, interactions);
                time.request(federate, advance);
            });
        }

        @Override
        public LogicalTime galt() {
            return query(() -> time.galt(federate));
        }

        @Override
        public LogicalTime lits() {
            return query(() -> time.lits(federate));
        }

        @Override
        public LogicalTime quietHorizon() {
            return query(() -> time.quietHorizon(federate));
        }

        @Override
        public List<Callback> poll() {
            synchronized (FederationExecution.this) {
                time.widenWindow(federate);
                return dispatcher.collect(federate);
            }
        }
    }
}
