package io.tandemsim.rti.internal.server;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Channel;
import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The federate by which a {@link FederationManager} takes part in its own federation. It holds the start point back until the whole roster
 * has joined, and times the run. It works on the manager's thread.
 */
final class ManagerFederate implements FederateAmbassador {
    private static final String NAME = "(manager)";

    private final Rti rti;
    private final Executor thread;
    private final Runnable onStart;
    private boolean started;
    private long startedAt;
    private @Nullable Duration wallTime;

    ManagerFederate(Rti rti, Executor thread, Runnable onStart) {
        this.rti = rti;
        this.thread = thread;
        this.onStart = onStart;
    }

    void create(Roster roster) {
        rti.createFederation(
                roster.federation(),
                roster.channels().stream().map(Channel::type).toList());
        rti.join(roster.federation(), NAME, this);
        rti.registerSynchronizationPoint(Roster.START);
        rti.registerSynchronizationPoint(Roster.END);
    }

    void letStart() {
        rti.evoke();
        rti.achieveSynchronizationPoint(Roster.START);
        rti.achieveSynchronizationPoint(Roster.END);
    }

    /** Takes the callbacks that are due, so that {@link #hasEnded} is up to date. */
    void catchUp() {
        rti.evoke();
    }

    boolean hasStarted() {
        return started;
    }

    long startedAt() {
        return startedAt;
    }

    boolean hasEnded() {
        return wallTime != null;
    }

    Duration wallTime() {
        return requireNonNull(wallTime);
    }

    Duration sinceEnd() {
        return Duration.ofNanos(System.nanoTime() - startedAt).minus(wallTime());
    }

    @Override
    public void callbacksReady() {
        thread.execute(rti::evoke);
    }

    @Override
    public void announceSynchronizationPoint(String label) {
        // START and END are achieved later. The manager may be the only federate now, so they would be complete at
        // once.
        if (!label.equals(Roster.START) && !label.equals(Roster.END)) {
            rti.achieveSynchronizationPoint(label);
        }
    }

    @Override
    public void federationSynchronized(String label) {
        if (label.equals(Roster.START) && !started) {
            started = true;
            startedAt = System.nanoTime();
            onStart.run();
        } else if (label.equals(Roster.END) && started && wallTime == null) {
            wallTime = Duration.ofNanos(System.nanoTime() - startedAt);
        }
    }

    @Override
    public void receiveInteraction(Interaction interaction) {
        throw new IllegalStateException("the manager subscribes to nothing");
    }

    @Override
    public void timeAdvanceGrant(Grant grant) {
        throw new IllegalStateException("the manager asks for no time");
    }
}
