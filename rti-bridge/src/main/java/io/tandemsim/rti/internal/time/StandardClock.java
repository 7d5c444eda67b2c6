package io.tandemsim.rti.internal.time;

import io.tandemsim.rti.internal.backend.ServiceException;
import org.jspecify.annotations.Nullable;

/**
 * A standard federate's logical time, lookahead and pending request, with the standard's rules for what it may ask and
 * send. All times are values of one {@link TimeType}. It is not thread-safe.
 */
public final class StandardClock {
    private static final long NOT_REGULATING = -1;

    private final TimeType type;
    private long time;
    private long lookahead = NOT_REGULATING;

    /** The bound that an earlier lookahead or grant promised, which still holds. */
    private long notBefore;

    /** Whether the last request {@link AdvanceService#leavesTimeOpen leaves its time open}. */
    private boolean open = true;

    private @Nullable AdvanceService pending;
    private long requested;
    private boolean becomingConstrained;

    public StandardClock(TimeType type) {
        this.type = type;
    }

    public long time() {
        return time;
    }

    /** The time that the federate has asked for, or its present time if it is not advancing. */
    public long requested() {
        return pending == null ? time : requested;
    }

    public @Nullable AdvanceService pending() {
        return pending;
    }

    public boolean isRegulating() {
        return lookahead != NOT_REGULATING;
    }

    public boolean isBecomingConstrained() {
        return becomingConstrained;
    }

    /** The least timestamp that a regulating federate may send once it is at this time, or {@link TimeType#NEVER}. */
    public long promise(long at) {
        return Math.max(notBefore, Math.max(type.add(at, lookahead), open ? at : type.next(at)));
    }

    /** The lookahead in force. One that has been reduced shrinks only as time advances. */
    public long lookahead() {
        requireRegulating();
        return notBefore > Math.max(type.add(time, lookahead), type.next(time))
                ? type.distance(time, notBefore)
                : lookahead;
    }

    public void checkTimestamp(long timestamp) {
        long least = promise(requested());
        if (least == TimeType.NEVER || timestamp < least) {
            throw new ServiceException(
                    "InvalidLogicalTime",
                    "the timestamp is " + type.format(timestamp) + ", but a federate at " + type.format(requested())
                            + " with a lookahead of " + type.format(lookahead()) + " may send "
                            + (least == TimeType.NEVER ? "nothing more" : "nothing before " + type.format(least)));
        }
    }

    public void checkRequest(long wanted) {
        requireNotAdvancing();
        requireNotBecomingConstrained();
        if (wanted < time) {
            throw new ServiceException(
                    "LogicalTimeAlreadyPassed",
                    "the request is for " + type.format(wanted) + ", but the federate is at " + type.format(time));
        }
    }

    /** Makes a request that {@link #checkRequest} has allowed. */
    public void request(AdvanceService service, long wanted) {
        keepPromise();
        pending = service;
        requested = wanted;
        open = service.leavesTimeOpen();
    }

    public void grant(long granted) {
        time = granted;
        pending = null;
    }

    public void checkCanRegulate() {
        if (isRegulating()) {
            throw new ServiceException("TimeRegulationAlreadyEnabled", "the federate is already regulating");
        }
        requireNotAdvancing();
    }

    /**
     * Starts regulating. If the federate could then send before {@code least}, it moves to {@code present}.
     *
     * @param least the earliest timestamp that every constrained federate can still take
     * @param present the latest time that a constrained federate has reached
     */
    public void regulate(long newLookahead, long least, long present) {
        lookahead = newLookahead;
        notBefore = 0;
        if (promise(time) < least && present > time) {
            time = present;
            open = true;
        }
        notBefore = least;
    }

    public void stopRegulating() {
        requireRegulating();
        lookahead = NOT_REGULATING;
    }

    public void modifyLookahead(long newLookahead) {
        requireRegulating();
        requireNotAdvancing();
        keepPromise();
        lookahead = newLookahead;
    }

    public void startBecomingConstrained() {
        requireNotAdvancing();
        requireNotBecomingConstrained();
        becomingConstrained = true;
    }

    public void finishBecomingConstrained() {
        becomingConstrained = false;
    }

    private void keepPromise() {
        if (isRegulating()) {
            notBefore = promise(time);
        }
    }

    private void requireRegulating() {
        if (!isRegulating()) {
            throw new ServiceException("TimeRegulationIsNotEnabled", "the federate is not regulating");
        }
    }

    private void requireNotAdvancing() {
        if (pending != null) {
            throw new ServiceException(
                    "InTimeAdvancingState", "the federate is still waiting for a grant of " + type.format(requested));
        }
    }

    private void requireNotBecomingConstrained() {
        if (becomingConstrained) {
            throw new ServiceException(
                    "RequestForTimeConstrainedPending",
                    "the federate is still waiting for the others to reach its time, " + type.format(time));
        }
    }
}
