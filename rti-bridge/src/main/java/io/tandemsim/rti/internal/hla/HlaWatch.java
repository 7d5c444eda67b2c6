package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.HlaSession;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.hla.binding.Ambassador;
import io.tandemsim.rti.internal.hla.binding.HlaException;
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

/** What a Tandem federate does on an RTI besides simulating: the roll call before the start, and signs of life after it. */
final class HlaWatch {
    static final Duration BEAT = Duration.ofMillis(250);

    /** Slower, since each is a chance to upset a federate that is joining Portico from another host. */
    private static final Duration BEAT_WHILE_JOINING = Duration.ofSeconds(1);

    /** A longer gap means that this process was itself held up, which says nothing about the others. */
    private static final Duration LONGEST_GAP = Duration.ofMillis(1500);

    final Presence presence;

    private final HlaPlan plan;
    private final String self;
    private final HlaSession.Manners manners;
    private final Ambassador rti;
    private final HlaClock clock;
    private final Set<String> announced = new HashSet<>();
    private final List<Callback> withheld = new ArrayList<>();
    private final Set<String> vetted = new HashSet<>();
    private boolean unanswered = true;
    private boolean called;
    private boolean ended;
    private long lastBeat = System.nanoTime();

    HlaWatch(HlaPlan plan, String self, HlaSession.Manners manners, Ambassador rti, HlaClock clock) {
        this.plan = plan;
        this.self = self;
        this.manners = manners;
        this.rti = rti;
        this.clock = clock;
        this.presence = new Presence(plan, self, manners.log());
    }

    /** Portico on JGroups forgets declarations whenever a federate joins, so these are repeated until the start. */
    void declare() {
        rti.publish(Status.CLASS, Status.PARAMETERS);
        rti.subscribe(Status.CLASS, Status.PARAMETERS);
        if (!plan.external().isEmpty()) {
            rti.watchFederates();
        }
    }

    void announced(String label) {
        if (announced.add(label)) {
            withheld.add(new Callback.Announce(label));
        }
    }

    void heard(Status status) {
        if (presence.heard(status) && !status.introduction().isEmpty() && vetted.add(status.federate())) {
            unanswered = true;
            manners.vet().accept(status.federate(), status.introduction());
        }
    }

    void federationSynchronized(String label) {
        if (label.equals(Roster.START)) {
            presence.start();
        }
        withheld.add(new Callback.Synchronized(label));
    }

    boolean haveAllJoined() {
        return called;
    }

    boolean hasStarted() {
        return presence.hasStarted();
    }

    void end() {
        ended = true;
        presence.end();
        beat();
    }

    /** To be called after each evoking. It passes on the news of synchronisation points that is due. */
    void attend(List<Callback> callbacks) {
        presence.checkNoneLeft();
        if (!called && presence.missing().isEmpty()) {
            called = true;
            declare();
            beat();
            clock.hold();
            registerPoints();
        }
        if (unanswered && !called) {
            declare();
            beat();
        }
        unanswered = false;
        if (!withheld.isEmpty()) {
            List<Callback> due = withheld.stream().filter(this::isDue).toList();
            callbacks.addAll(due);
            withheld.removeAll(due);
        }
        Duration elapsed = Duration.ofNanos(System.nanoTime() - lastBeat);
        if (elapsed.compareTo(called ? BEAT : BEAT_WHILE_JOINING) >= 0) {
            lastBeat += elapsed.toNanos();
            if (!called) {
                declare();
            }
            beat();
            presence.watch(
                    Collections.min(List.of(elapsed, LONGEST_GAP)),
                    state() == Status.State.WORKING,
                    new TimeScale(plan.resolution()).format(clock.through()));
        }
    }

    void sendFailure(String reason) {
        rti.publish(Status.CLASS, Status.PARAMETERS);
        send(new Status(self, Status.State.FAILED, reason, Map.of()));
    }

    /** What an exception from the RTI means for the run. */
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

    private boolean isDue(Callback news) {
        if (news instanceof Callback.Announce point && point.label().equals(Roster.START)) {
            return called;
        }
        return !(news instanceof Callback.Synchronized point && point.label().equals(Roster.END))
                || presence.haveAllEnded();
    }

    /** One federate registers them, since Portico is unreliable when several try at once. */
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

    private void beat() {
        try {
            send(new Status(self, state(), "", hasStarted() && !ended ? Map.of() : manners.introduction()));
        } catch (HlaException e) {
            // Until all have joined, a newcomer may come between the declaration and this.
            if (called || !e.is("InteractionClassNotPublished")) {
                throw e;
            }
        }
    }

    private Status.State state() {
        if (!hasStarted()) {
            return Status.State.JOINING;
        }
        if (ended) {
            return Status.State.ENDED;
        }
        return clock.isAsking() ? Status.State.WAITING : Status.State.WORKING;
    }

    private void send(Status status) {
        rti.send(Status.CLASS, status.encode(), new byte[0], OptionalDouble.empty());
    }
}
