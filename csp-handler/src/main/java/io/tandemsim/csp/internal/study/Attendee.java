package io.tandemsim.csp.internal.study;

import io.tandemsim.rti.Agent;
import io.tandemsim.rti.FederateAmbassador;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;

/**
 * A federate's part in the outer federation of a study. It is run twice as an agent: first until the study starts, and then to leave it.
 */
final class Attendee implements Agent, FederateAmbassador {
    private final Rti rti;
    private final String federation;
    private final String name;
    private volatile Runnable wake = () -> {};
    private boolean started;
    private boolean done;

    Attendee(Rti rti, String federation, String name) {
        this.rti = rti;
        this.federation = federation;
        this.name = name;
    }

    @Override
    public void start(Runnable onCallbacks) {
        wake = onCallbacks;
        done = false;
        if (started) {
            rti.achieveSynchronizationPoint(Roster.END);
        } else {
            rti.join(federation, name, this);
        }
    }

    @Override
    public boolean work() {
        rti.evoke();
        return done;
    }

    @Override
    public LogicalTime time() {
        return LogicalTime.ZERO;
    }

    @Override
    public String describeWait() {
        return name + " is waiting for the others";
    }

    @Override
    public void callbacksReady() {
        wake.run();
    }

    @Override
    public void announceSynchronizationPoint(String label) {
        if (!label.equals(Roster.END)) {
            rti.achieveSynchronizationPoint(label);
        }
    }

    @Override
    public void federationSynchronized(String label) {
        if (label.equals(Roster.END)) {
            rti.resign();
        }
        started = true;
        done = true;
    }

    @Override
    public void receiveInteraction(Interaction interaction) {
        throw new IllegalStateException("the outer federation of a study has no links");
    }

    @Override
    public void timeAdvanceGrant(Grant grant) {
        throw new IllegalStateException("no time passes in the outer federation of a study");
    }
}
