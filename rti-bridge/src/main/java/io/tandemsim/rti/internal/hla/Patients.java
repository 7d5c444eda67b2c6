package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.internal.hla.binding.Ambassador;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.HlaListener;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** The two federates of one of the {@link Doctor}'s trials, driven from one thread. */
final class Patients implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** How long to look on for a callback that must not come. */
    private static final Duration QUIET = Duration.ofMillis(200);

    /** A departure from the standard. */
    static final class Symptom extends RuntimeException {
        private static final long serialVersionUID = 1;

        Symptom(String message) {
            super(message);
        }
    }

    /** A federate that notes its callbacks in words. */
    static final class Patient implements HlaListener {
        final Ambassador rti;
        final List<String> seen = new ArrayList<>();

        Patient(Function<HlaListener, Ambassador> connect) {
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
            throw new Symptom("the connection was lost: " + fault);
        }
    }

    private static final String CLASS = "HLAinteractionRoot.TandemTrial";

    final Patient sender;
    final Patient receiver;

    private final String federation =
            "tandem-doctor-" + Long.toHexString(ThreadLocalRandom.current().nextLong());

    Patients(Function<HlaListener, Ambassador> connect) {
        this.sender = new Patient(connect);
        this.receiver = new Patient(connect);
    }

    void join(String timeRepresentation) {
        sender.rti.create(federation, List.of(Modules.read("TandemTrial.xml")), timeRepresentation);
        sender.rti.join(federation, "sender", List.of());
        receiver.rti.join(federation, "receiver", List.of());
        expect(sender);
        sender.rti.publish(CLASS, List.of());
        receiver.rti.subscribe(CLASS, List.of());
    }

    /** Makes both regulating, with this lookahead, and constrained. */
    void manageTime(double lookahead) {
        for (Patient patient : List.of(sender, receiver)) {
            patient.rti.enableRegulation(lookahead);
            await(patient, 1);
            patient.rti.enableConstraint();
            await(patient, 2);
            compare(patient, List.of("confirmation", "confirmation"));
        }
    }

    void send(OptionalDouble time) {
        sender.rti.send(CLASS, List.of(), new byte[0], time);
    }

    /** Checks that these callbacks are the next that a federate gets; with none, that it gets none for a while. */
    void expect(Patient patient, String... callbacks) {
        await(patient, callbacks.length);
        compare(patient, List.of(callbacks));
    }

    private void await(Patient patient, int count) {
        long deadline = System.nanoTime() + (count == 0 ? QUIET : PATIENCE).toNanos();
        while (patient.seen.size() < Math.max(count, 1) && System.nanoTime() - deadline < 0) {
            sender.rti.evokeFor(Duration.ofMillis(2));
            receiver.rti.evokeFor(Duration.ofMillis(2));
        }
    }

    private static void compare(Patient patient, List<String> expected) {
        if (!patient.seen.equals(expected)) {
            throw new Symptom("expected " + words(expected) + "; got " + words(patient.seen));
        }
        patient.seen.clear();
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
