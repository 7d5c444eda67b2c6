package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.HlaSession;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.hla.binding.HlaException;
import io.tandemsim.rti.internal.hla.binding.RtiAmbassador;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a Tandem federate does on an RTI besides simulating: it waits for all federates to join, and then exchanges
 * heartbeats.
 */
final class HlaSupervisor {
    static final Duration HEARTBEAT_PERIOD = Duration.ofMillis(250);

    /**
     * Heartbeats are slower at first, since each one can disturb a federate that is joining Portico from another host.
     */
    private static final Duration HEARTBEAT_PERIOD_WHILE_JOINING = Duration.ofSeconds(1);

    /**
     * The most time that one gap between checks counts for. A longer gap means that this process was itself paused,
     * which says nothing about the other federates.
     */
    private static final Duration LONGEST_GAP = Duration.ofMillis(1500);

    final FailureDetector detector;

    private final HlaPlan plan;
    private final String self;
    private final HlaSession.Manners manners;
    private final RtiAmbassador rti;
    private final HlaClock clock;
    private final Set<String> announced = new HashSet<>();
    private final List<Callback> withheld = new ArrayList<>();
    private final Set<String> vetted = new HashSet<>();
    private boolean introductionDue = true;
    private boolean allJoined;
    private boolean ended;
    private long lastHeartbeat = System.nanoTime();

    HlaSupervisor(HlaPlan plan, String self, HlaSession.Manners manners, RtiAmbassador rti, HlaClock clock) {
        this.plan = plan;
        this.self = self;
        this.manners = manners;
        this.rti = rti;
        this.clock = clock;
        this.detector = new FailureDetector(plan, self, manners.log());
    }

    /**
     * Publishes and subscribes to heartbeats. Portico on JGroups forgets declarations whenever a federate joins, so
     * this is repeated until the start.
     */
    void declare() {
        rti.publish(Heartbeat.CLASS, Heartbeat.PARAMETERS);
        rti.subscribe(Heartbeat.CLASS, Heartbeat.PARAMETERS);
        if (!plan.external().isEmpty()) {
            rti.watchFederates();
        }
    }

    void announced(String label) {
        if (announced.add(label)) {
            withheld.add(new Callback.Announce(label));
        }
    }

    void heard(Heartbeat heartbeat) {
        if (detector.heard(heartbeat) && !heartbeat.introduction().isEmpty() && vetted.add(heartbeat.federate())) {
            introductionDue = true;
            manners.vet().accept(heartbeat.federate(), heartbeat.introduction());
        }
    }

    void federationSynchronized(String label) {
        if (label.equals(Roster.START)) {
            detector.start();
        }
        withheld.add(new Callback.Synchronized(label));
    }

    boolean haveAllJoined() {
        return allJoined;
    }

    boolean hasStarted() {
        return detector.hasStarted();
    }

    void end() {
        ended = true;
        detector.end();
        sendHeartbeat();
    }

    /**
     * Sends a heartbeat if one is due, and adds the synchronisation callbacks that are due. Call it each time that
     * callbacks have been evoked.
     */
    void supervise(List<Callback> callbacks) {
        detector.checkNoneLeft();
        if (!allJoined && detector.missing().isEmpty()) {
            allJoined = true;
            declare();
            sendHeartbeat();
            clock.startRegulating();
            registerPoints();
        }
        if (introductionDue && !allJoined) {
            declare();
            sendHeartbeat();
        }
        introductionDue = false;
        if (!withheld.isEmpty()) {
            List<Callback> due = withheld.stream().filter(this::isDue).toList();
            callbacks.addAll(due);
            withheld.removeAll(due);
        }
        Duration elapsed = Duration.ofNanos(System.nanoTime() - lastHeartbeat);
        if (elapsed.compareTo(allJoined ? HEARTBEAT_PERIOD : HEARTBEAT_PERIOD_WHILE_JOINING) >= 0) {
            lastHeartbeat += elapsed.toNanos();
            if (!allJoined) {
                declare();
            }
            sendHeartbeat();
            detector.advance(
                    Collections.min(List.of(elapsed, LONGEST_GAP)),
                    state() == Heartbeat.State.WORKING,
                    new TimeScale(plan.resolution()).format(clock.through()));
        }
    }

    void sendFailure(String reason) {
        rti.publish(Heartbeat.CLASS, Heartbeat.PARAMETERS);
        send(new Heartbeat(self, Heartbeat.State.FAILED, reason, Map.of()));
    }

    /** Turns an exception from the RTI into one that tells the user what it means for the run. */
    RuntimeException explain(HlaException e) {
        String message = "federate " + self + ": " + e.getMessage();
        if (e.is("InteractionClassNotPublished")) {
            return new AbortedException(
                    message + ". Portico forgets declarations when another federate joins, so none may join late", e);
        }
        if (e.is("NameNotFound")) {
            return new RefusedException(
                    message + ". The federation was created from another FOM than this scenario's", e);
        }
        return new AbortedException(message, e);
    }

    private boolean isDue(Callback callback) {
        if (callback instanceof Callback.Announce point && point.label().equals(Roster.START)) {
            return allJoined;
        }
        return !(callback instanceof Callback.Synchronized point
                        && point.label().equals(Roster.END))
                || detector.haveAllEnded();
    }

    /** Only the first Tandem federate registers the points, since Portico is unreliable when several try at once. */
    private void registerPoints() {
        Optional<String> first = plan.federates().stream()
                .filter(name -> !plan.external().contains(name))
                .findFirst();
        if (first.equals(Optional.of(self))) {
            Stream.of(Roster.END, Roster.START)
                    .filter(label -> !announced.contains(label))
                    .forEach(rti::registerPoint);
        }
    }

    private void sendHeartbeat() {
        try {
            send(new Heartbeat(self, state(), "", hasStarted() && !ended ? Map.of() : manners.introduction()));
        } catch (HlaException e) {
            // Until all have joined, a new federate may make Portico forget the publication just before this send.
            if (allJoined || !e.is("InteractionClassNotPublished")) {
                throw e;
            }
        }
    }

    private Heartbeat.State state() {
        if (!hasStarted()) {
            return Heartbeat.State.JOINING;
        }
        if (ended) {
            return Heartbeat.State.ENDED;
        }
        return clock.isAsking() ? Heartbeat.State.WAITING : Heartbeat.State.WORKING;
    }

    private void send(Heartbeat heartbeat) {
        rti.send(Heartbeat.CLASS, heartbeat.encode(), new byte[0], OptionalDouble.empty());
    }
}
