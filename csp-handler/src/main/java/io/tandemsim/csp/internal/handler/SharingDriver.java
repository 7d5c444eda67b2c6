package io.tandemsim.csp.internal.handler;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.internal.link.EtsClasses;
import io.tandemsim.csp.internal.sharing.ReplicaSet;
import io.tandemsim.csp.internal.sharing.SharingCsp;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Rti;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The handler's part in sharing with other federates: it exchanges their operations, and asks for time. Sharing leaves no lookahead, so
 * a horizon often covers a single event. The driver therefore runs the package on until something could reach it, and sends the
 * operations together with a promise to send nothing more before then.
 */
final class SharingDriver {
    /** The most steps that a package takes beyond its horizon before the others hear of them. */
    private static final int MOST_STEPS_AHEAD = 1024;

    /** About this many of the others' operations wait in the RTI for a federate that has run ahead. */
    private static final double OPERATIONS_AHEAD = 1024;

    /** In case the others' operations come in a burst, a federate runs ahead by no more than the run divided by this. */
    private static final int PARTS_OF_RUN = 10;

    private final SharingCsp csp;
    private final Rti rti;
    private final LogicalTime end;
    private final Map<InteractionClass, Shared> shared = new LinkedHashMap<>();
    private final Map<Shared, InteractionClass> classes = new HashMap<>();
    private LogicalTime horizon = LogicalTime.ZERO;
    private long received;
    private long sent;

    SharingDriver(SharingCsp csp, Rti rti, LogicalTime end) {
        this.csp = csp;
        this.rti = rti;
        this.end = end;
        for (Shared each : csp.withOthers()) {
            shared.put(EtsClasses.of(each), each);
            classes.put(each, EtsClasses.of(each));
        }
    }

    void declare() {
        for (InteractionClass type : shared.keySet()) {
            rti.publish(type, 0);
            rti.subscribe(type);
        }
    }

    void receive(Interaction interaction) {
        received++;
        csp.receive(new ReplicaSet.TimedOperation(
                requireNonNull(shared.get(interaction.type())),
                Operation.decode(interaction.values().get(0)),
                interaction.time()));
    }

    /**
     * Runs the package through a grant's window, and as far beyond as is safe. Returns the package's next event time.
     *
     * @param runTo runs the package towards a time, and returns its next event time
     */
    LogicalTime run(LogicalTime granted, UnaryOperator<LogicalTime> runTo) {
        horizon = granted;
        csp.receivedUpTo(horizon);
        LogicalTime next = runTo.apply(horizon);
        for (int steps = 0; steps < MOST_STEPS_AHEAD && next.isAfter(horizon) && next.isBefore(limit()); steps++) {
            next = runTo.apply(next);
        }
        return next;
    }

    void sendOperations() {
        for (ReplicaSet.TimedOperation timed : csp.operations()) {
            rti.send(new Interaction(
                    requireNonNull(classes.get(timed.shared())),
                    List.of(timed.operation().encode()),
                    new byte[0],
                    timed.time()));
            sent++;
        }
    }

    /** A time advance request (TAR) is a promise, since nothing can cut it short. It lets the others run all the way to its time. */
    void request(LogicalTime next) {
        LogicalTime limit = limit();
        if (next.isAfter(horizon) && limit.isAfter(horizon.next())) {
            rti.timeAdvanceRequest(LogicalTime.min(next, limit));
        } else {
            rti.nextEventRequest(LogicalTime.min(csp.nextNewsOrEventTime(), end));
        }
    }

    long operationsSent() {
        return sent;
    }

    /** The first time that the package may not run without another grant. */
    private LogicalTime limit() {
        double atPastRate = (horizon.ticks() + 1.0) * OPERATIONS_AHEAD / (received + 1.0);
        long lead = Math.min((long) atPastRate, end.ticks() / PARTS_OF_RUN);
        return LogicalTime.min(LogicalTime.min(csp.earliestInput(), end), LogicalTime.endOf(horizon.ticks() + lead));
    }
}
