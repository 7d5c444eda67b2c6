package io.tandemsim.rti.internal.standard;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.backend.StandardCallback;
import io.tandemsim.rti.internal.embedded.StandardServices;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** One joined federate: the way to each group of its services, and the delivery of its callbacks. */
public final class Federate {
    /** Senders wait while more bytes than this, of messages in receive order, wait for the federate to ask for time. */
    private static final long LARGEST_BACKLOG = 8L << 20;

    public final int handle;
    public final String name;
    public final String type;
    public final Execution execution;

    /** Time management, which the embedded RTI provides. */
    public final StandardServices core;

    public final Declarations declarations;
    public final ObjectServices objects;
    public final InteractionServices interactions;
    public final Switches switches;

    final Ambassador ambassador;
    final Advisories advisories;

    /** Whether the federate is constrained, as far as it has been told. */
    private boolean constrained;

    Federate(int handle, String name, String type, Execution execution, StandardServices core, Ambassador ambassador) {
        this.handle = handle;
        this.name = name;
        this.type = type;
        this.execution = execution;
        this.core = core;
        this.ambassador = ambassador;
        this.declarations = new Declarations(this, execution);
        this.objects = new ObjectServices(this, execution);
        this.interactions = new InteractionServices(this, execution);
        this.switches = new Switches(this, execution.fom);
        this.advisories = new Advisories(this);
    }

    /** Registers a synchronisation point for some federates, or for all if none is given. */
    public void registerPoint(String label, byte[] tag, Set<Integer> some) {
        some.forEach(execution::requireFederateHandle);
        List<StandardServices> members = some.stream()
                .flatMap(each -> execution.member(each).stream())
                .map(member -> member.core)
                .toList();
        if (members.size() < some.size()) {
            ambassador.pointRefused(label, false);
        } else if (core.registerPoint(label, tag, members)) {
            ambassador.pointRegistered(label);
        } else {
            ambassador.pointRefused(label, true);
        }
    }

    public void achievePoint(String label, boolean successfully) {
        if (execution.scenario != null) {
            execution.scenario.checkAchieve(this, label);
        }
        core.achievePoint(label, successfully);
    }

    public void disableConstraint() {
        core.disableConstraint();
        constrained = false;
    }

    /** Whether so much waits for the federate to ask for time that its senders should wait too. */
    public boolean isBacklogged() {
        return core.heldBytes() > LARGEST_BACKLOG;
    }

    /** Passes the callbacks that wait in the embedded RTI on to the ambassador. */
    public void deliverCallbacks() {
        for (Callback callback : core.poll()) {
            if (callback instanceof StandardMessage message) {
                deliver(message);
            } else if (callback instanceof StandardCallback.Granted granted) {
                ambassador.granted(granted.time());
            } else if (callback instanceof Callback.Receive receive) {
                deliver(requireNonNull(execution.scenario).fromTandem(receive.interaction(), execution));
            } else {
                deliverRare(callback);
            }
        }
    }

    /**
     * The envelope for a message of this federate. It goes in timestamp order only if that is preferred, it has a time,
     * and the federate regulates. Its time must then keep to the lookahead.
     */
    Envelope envelope(byte[] tag, Transportation transportation, OptionalLong time, boolean prefersTimestampOrder) {
        boolean ordered = prefersTimestampOrder && time.isPresent() && core.isRegulating();
        if (ordered) {
            core.checkTimestamp(time.getAsLong());
        }
        return new Envelope(tag, handle, transportation, time, ordered ? execution.nextSerial() : 0);
    }

    void discardUnwanted() {
        core.discard(message -> !((StandardMessage) message).isWantedBy(this));
    }

    private void deliver(StandardMessage message) {
        if (message.isWantedBy(this)) {
            message.deliverTo(this, constrained && message.envelope().isSentInTimestampOrder());
        }
    }

    private void deliverRare(Callback callback) {
        if (callback instanceof StandardCallback.Announce announce) {
            ambassador.announcePoint(announce.label(), announce.tag());
        } else if (callback instanceof StandardCallback.Synchronized point) {
            ambassador.federationSynchronized(
                    point.label(),
                    point.failed().stream().map(execution::handleOf).toList());
        } else if (callback instanceof StandardCallback.RegulationEnabled enabled) {
            ambassador.regulationEnabled(enabled.time());
        } else if (callback instanceof StandardCallback.ConstraintEnabled enabled) {
            constrained = true;
            ambassador.constraintEnabled(enabled.time());
        } else if (callback instanceof StandardCallback.Flushed flushed) {
            ambassador.flushed(flushed.time(), flushed.optimisticTime());
        }
    }
}
