package io.tandemsim.rti.internal.net;

import java.time.Duration;

/**
 * Decides when the other end of a connection is missing, when it is back, and when it is lost. Time is counted in checks and not read off a
 * clock, so a pause of this process, such as a laptop's sleep, is not blamed on the other end.
 */
final class LivenessWatch {
    static final Duration CHECK = Duration.ofMillis(100);

    private static final long CHECKS_BETWEEN_REMINDERS = Duration.ofMinutes(1).dividedBy(CHECK);
    private static final long CHECKS_AFTER_CLOSE = Timeouts.AFTER_CLOSE.dividedBy(CHECK);

    /** What a check has found. */
    enum Finding {
        NOTHING_NEW,
        /** The other end has just been silent for the timeout, or is awaited after a close. */
        MISSING,
        /** The user should be reminded that it is missing. */
        STILL_MISSING,
        BACK,
        SILENT_TOO_LONG,
        CLOSED_FOR_GOOD
    }

    private final long silenceChecks;
    private final long limitChecks;
    private long bytesRead;
    private volatile long quietChecks;
    private long closedChecks;
    private boolean reported;

    LivenessWatch(Duration silence, Duration limit) {
        this.silenceChecks = silence.dividedBy(CHECK);
        this.limitChecks = limit.dividedBy(CHECK);
    }

    /** How long nothing has been heard. */
    Duration quiet() {
        return CHECK.multipliedBy(Math.max(0, quietChecks - 1));
    }

    /**
     * To be called every {@link #CHECK}.
     *
     * @param awaitsRestart whether a closed connection is waited for as long as a silent one
     */
    Finding check(long bytesReadNow, boolean closedByPeer, boolean awaitsRestart) {
        boolean heard = bytesReadNow != bytesRead;
        long quiet = heard ? 0 : quietChecks + 1;
        bytesRead = bytesReadNow;
        quietChecks = quiet;
        closedChecks = closedByPeer && !heard ? closedChecks + 1 : 0;
        if (quiet > limitChecks) {
            return Finding.SILENT_TOO_LONG;
        }
        if (closedChecks > CHECKS_AFTER_CLOSE && !awaitsRestart) {
            return Finding.CLOSED_FOR_GOOD;
        }
        boolean wasReported = reported;
        reported = !heard && (reported || quiet > silenceChecks || closedChecks > CHECKS_AFTER_CLOSE);
        if (reported != wasReported) {
            return reported ? Finding.MISSING : Finding.BACK;
        }
        return reported && (quiet - 1) % CHECKS_BETWEEN_REMINDERS == 0 ? Finding.STILL_MISSING : Finding.NOTHING_NEW;
    }
}
