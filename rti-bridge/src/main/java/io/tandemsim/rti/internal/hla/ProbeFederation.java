package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.HlaListener;
import io.tandemsim.rti.internal.hla.binding.RtiAmbassador;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** The sender and the receiver of one {@link RtiDiagnostics} probe, driven from one thread. */
final class ProbeFederation implements AutoCloseable {
    private static final Duration CALLBACK_TIMEOUT = Duration.ofSeconds(5);

    /** How long to wait for a callback that must not come. */
    private static final Duration QUIET = Duration.ofMillis(200);

    /** A departure from the standard. */
    static final class DeviationException extends RuntimeException {
        private static final long serialVersionUID = 1;

        DeviationException(String message) {
            super(message);
        }
    }

    /** A federate that notes its callbacks in words. */
    static final class ProbeFederate implements HlaListener {
        final RtiAmbassador rti;
        final List<String> seen = new ArrayList<>();

        ProbeFederate(Function<HlaListener, RtiAmbassador> connect) {
            this.rti = connect.apply(this);
        }

        @Override
        public void announced(String label) {
            seen.add("announcement");
        }

        @Override
        public void federationSynchronized(String label) {
            seen.add("synchronisation");
        }

        @Override
        public void federateJoined(String name) {
            if (!name.equals("receiver")) {
                seen.add(name + " joined");
            }
        }

        @Override
        public void federateLeft(String name) {
            seen.add(name + " left");
        }

        @Override
        public void received(String className, Map<String, byte[]> parameters, byte[] tag, OptionalDouble time) {
            seen.add(time.isPresent() ? "message for " + time.getAsDouble() : "message");
        }

        @Override
        public void timeEnabled(double time) {
            seen.add("confirmation");
        }

        @Override
        public void granted(double time) {
            seen.add("grant of " + time);
        }

        @Override
        public void connectionLost(String fault) {
            throw new DeviationException("the connection was lost: " + fault);
        }
    }

    private static final String CLASS = "HLAinteractionRoot.TandemTrial";

    final ProbeFederate sender;
    final ProbeFederate receiver;

    private final String federation =
            "tandem-doctor-" + Long.toHexString(ThreadLocalRandom.current().nextLong());

    ProbeFederation(Function<HlaListener, RtiAmbassador> connect) {
        this.sender = new ProbeFederate(connect);
        this.receiver = new ProbeFederate(connect);
    }

    void join(String timeRepresentation) {
        sender.rti.create(federation, List.of(FomModules.read("TandemTrial.xml")), timeRepresentation);
        sender.rti.join(federation, "sender", List.of());
        receiver.rti.join(federation, "receiver", List.of());
        expect(sender);
        sender.rti.publish(CLASS, List.of());
        receiver.rti.subscribe(CLASS, List.of());
    }

    /** Makes both federates regulating, with this lookahead, and constrained. */
    void manageTime(double lookahead) {
        for (ProbeFederate federate : List.of(sender, receiver)) {
            federate.rti.enableRegulation(lookahead);
            await(federate, 1);
            federate.rti.enableConstraint();
            await(federate, 2);
            compare(federate, List.of("confirmation", "confirmation"));
        }
    }

    void send(OptionalDouble time) {
        sender.rti.send(CLASS, List.of(), new byte[0], time);
    }

    /**
     * Checks that these callbacks are the next that a federate gets. If none is given, checks that it gets none for a
     * while.
     */
    void expect(ProbeFederate federate, String... callbacks) {
        await(federate, callbacks.length);
        compare(federate, List.of(callbacks));
    }

    private void await(ProbeFederate federate, int count) {
        long deadline = System.nanoTime() + (count == 0 ? QUIET : CALLBACK_TIMEOUT).toNanos();
        while (federate.seen.size() < Math.max(count, 1) && System.nanoTime() - deadline < 0) {
            sender.rti.evokeFor(Duration.ofMillis(2));
            receiver.rti.evokeFor(Duration.ofMillis(2));
        }
    }

    private static void compare(ProbeFederate federate, List<String> expected) {
        if (!federate.seen.equals(expected)) {
            throw new DeviationException("expected " + words(expected) + "; got " + words(federate.seen));
        }
        federate.seen.clear();
    }

    private static String words(List<String> callbacks) {
        return callbacks.isEmpty() ? "no callback" : String.join(", ", callbacks);
    }

    @Override
    public void close() {
        HlaException.quietly(receiver.rti::resign);
        HlaException.quietly(sender.rti::resign);
        HlaException.quietly(() -> sender.rti.destroy(federation));
        HlaException.quietly(sender.rti::close);
        HlaException.quietly(receiver.rti::close);
    }
}
