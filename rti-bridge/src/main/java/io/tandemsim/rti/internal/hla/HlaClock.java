package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.HlaPlan;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.Rti;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.backend.Callback;
import io.tandemsim.rti.internal.hla.binding.RtiAmbassador;
import io.tandemsim.rti.internal.time.FlowLimits;
import io.tandemsim.rti.internal.time.TimestampQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives the grants and horizons of {@link Rti} on top of an IEEE 1516e RTI's.
 *
 * <p>The federate's time on the RTI runs ahead of its own by up to one step, and it declares only the rest of its
 * lookahead. So whatever it sends on handling a message at that message's own timestamp is still in the RTI's future.
 * This is the one pattern that is safe with TAR alone.
 *
 * <p>The RTI knows instants, not the steps within them. Whatever is sent arrives at the first step of its instant.
 */
final class HlaClock {
    private record Received(Interaction interaction, double timestamp) {}

    /**
     * The standard delivers equal timestamps in any order, so they are sorted by tag and values, which do not depend on
     * the RTI.
     */
    private static final Comparator<Received> ORDER = Comparator.comparingDouble(Received::timestamp)
            .thenComparing(each -> each.interaction().tag(), Arrays::compareUnsigned)
            .thenComparing(
                    each -> each.interaction().values().toArray(byte[][]::new),
                    (a, b) -> Arrays.compare(a, b, Arrays::compareUnsigned));

    private final HlaPlan plan;
    private final TimeScale scale;
    private final RtiAmbassador rti;
    private final List<Received> received = new ArrayList<>();
    private final TimestampQueue queue = new TimestampQueue();
    private long lookahead = Long.MAX_VALUE;
    private boolean regulating;
    private boolean declared;
    private int unconfirmed;
    private boolean horizons;

    /** Everything up to and including this tick is in the queue. */
    private long through = -1;

    private @Nullable AdvanceRequest pending;
    private boolean asking;

    /**
     * A tick of which a next event request (NER) was granted only part. A time advance request (TAR) must complete it.
     */
    private OptionalLong partlyGranted = OptionalLong.empty();

    HlaClock(HlaPlan plan, RtiAmbassador rti) {
        this.plan = plan;
        this.scale = new TimeScale(plan.resolution());
        this.rti = rti;
    }

    /**
     * Starts to regulate, with the smallest possible lookahead. Portico moves a new regulator forward until it promises
     * as much as the others do, and each federate reckons that for itself; so the least promise must be made first.
     */
    void startRegulating() {
        unconfirmed++;
        regulating = true;
        rti.enableRegulation(scale.lookahead(1));
    }

    /**
     * Notes the federate's real lookahead, which the RTI is told with the first request. The RTI is not told of a later
     * rise.
     */
    void setLookahead(long ticks) {
        if (!declared) {
            lookahead = ticks;
            checkStart();
        }
    }

    /** Whether the RTI has been told of more lookahead than this. */
    boolean hasPromisedMoreThan(long ticks) {
        return declared && ticks < usableLookahead();
    }

    void constrain() {
        unconfirmed++;
        rti.enableConstraint();
    }

    /**
     * Notes that regulation or constraint is enabled. The RTI may have moved the federate forward, but only over time
     * in which nobody can send to it.
     */
    void confirmed(double time) {
        unconfirmed--;
        through = Math.max(through, scale.tick(time) - 1);
        checkStart();
    }

    boolean isConfirmed() {
        return unconfirmed == 0;
    }

    private long usableLookahead() {
        return FlowLimits.usableLookahead(lookahead, plan.end());
    }

    private void checkStart() {
        if (!declared && through >= lookahead) {
            throw new RefusedException("the RTI starts this federate at time " + scale.format(through + 1)
                    + ", which is beyond its lookahead of " + scale.format(lookahead)
                    + ". The others must not enable regulation before " + Roster.START + " is announced");
        }
    }

    void enableHorizons() {
        horizons = true;
    }

    void send(Interaction interaction) {
        long tick = interaction.time().ticks();
        // An interaction after the end is dropped: no federate asks for that time, and it might not fit a double.
        if (tick <= plan.end()) {
            rti.send(
                    interaction.type().name(),
                    interaction.values(),
                    interaction.tag(),
                    OptionalDouble.of(scale.timestamp(tick)));
        }
    }

    void request(AdvanceRequest advance) {
        pending = advance;
    }

    void receive(InteractionClass type, List<byte[]> values, byte[] tag, double timestamp) {
        long tick = scale.tick(timestamp);
        if (tick <= through || Double.isNaN(timestamp)) {
            throw new AbortedException("the RTI delivered " + type + " for time " + timestamp + " after it had granted "
                    + scale.format(through)
                    + ". Its sender is not regulating, or the RTI is at fault: try 'tandem doctor'");
        }
        received.add(new Received(new Interaction(type, values, tag, LogicalTime.at(tick)), timestamp));
    }

    void granted(double time) {
        asking = false;
        long tick = scale.tick(time);
        if (time < scale.through(tick)) {
            partlyGranted = OptionalLong.of(tick);
            return;
        }
        partlyGranted = OptionalLong.empty();
        through = tick;
        received.sort(ORDER);
        received.forEach(
                each -> queue.add(each.interaction(), each.interaction().type().name()));
        received.clear();
    }

    /** Grants the federate's request if that is safe now, and otherwise asks the RTI for more. */
    void proceed(List<Callback> callbacks) {
        AdvanceRequest advance = pending;
        if (advance == null || asking || !regulating || !isConfirmed()) {
            return;
        }
        boolean wakeEarly = advance.kind() == AdvanceRequest.Kind.NER;
        LogicalTime time = wakeEarly ? LogicalTime.min(advance.time(), queue.firstTime()) : advance.time();
        if (time.ticks() <= through) {
            pending = null;
            queue.grant(time, horizons ? LogicalTime.endOf(through) : time, Integer.MAX_VALUE, callbacks);
            return;
        }
        long step = plan.step(lookahead);
        if (!declared) {
            declared = true;
            rti.modifyLookahead(scale.lookahead(usableLookahead() - step + 1));
        }
        if (partlyGranted.isPresent()) {
            rti.request(RtiAmbassador.Request.TAR, scale.through(partlyGranted.getAsLong()));
        } else if (wakeEarly && plan.pace() == HlaPlan.Pace.NER) {
            rti.request(RtiAmbassador.Request.NER, scale.through(time.ticks()));
        } else {
            long earliestAction = wakeEarly ? through + 1 : time.ticks();
            rti.request(RtiAmbassador.Request.TAR, scale.through(Math.min(earliestAction + step - 1, plan.end())));
        }
        asking = true;
    }

    boolean isAsking() {
        return asking;
    }

    long through() {
        return Math.max(through, 0);
    }

    /** GALT as far as the grants so far show. The RTI may know a later bound, but Portico cannot be asked for it. */
    LogicalTime galt() {
        return LogicalTime.at(through + 1);
    }

    LogicalTime lits() {
        return LogicalTime.min(galt(), queue.firstTime());
    }
}
