package io.tandemsim.rti.internal.net;

import java.math.BigDecimal;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * How long one end of a connection waits for the other.
 *
 * @param silence how long the other end may be silent before it is reported
 * @param reconnect how much longer it is then waited for. With zero, it is lost at once, and a broken connection is not resumed
 */
public record Timeouts(Duration silence, Duration reconnect) {
    /** How long a connection that the other end has closed is waited for. A party that is alive dials again at once. */
    public static final Duration AFTER_CLOSE = Duration.ofSeconds(3);

    private static final long LONGEST_MILLIS = Duration.ofDays(36_500).toMillis();

    public boolean allowsResuming() {
        return !reconnect.isZero();
    }

    /** The longest silence that this end bears. */
    Duration total() {
        return silence.plus(reconnect);
    }

    /** The longest silence that this end bears from the other. Waiting on after the other end has given up would be pointless. */
    Duration limitWith(Timeouts other) {
        return Collections.max(List.of(silence, Collections.min(List.of(total(), other.total()))));
    }

    /** A length of time as a user would say it: "2.5 s", or "10 min". */
    public static String text(Duration time) {
        long millis = time.toMillis();
        if (millis >= 120_000) {
            return time.toMinutes() + " min" + (time.toSecondsPart() == 0 ? "" : " " + time.toSecondsPart() + " s");
        }
        return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " s";
    }

    /** The notice that a party is awaited. */
    public static String awaiting(String party, Duration silence, Duration left) {
        return "nothing has been heard from " + party + " for "
                + text(Duration.ofSeconds(silence.plusMillis(500).toSeconds())) + "; waiting up to "
                + text(Duration.ofSeconds(left.plusMillis(500).toSeconds())) + " more for it to come back";
    }

    static Timeouts read(FrameInput frame) throws ProtocolException {
        long silence = frame.int64();
        long reconnect = frame.int64();
        if (silence <= 0 || reconnect < 0) {
            throw new ProtocolException("its timeouts are impossible");
        }
        return new Timeouts(
                Duration.ofMillis(Math.min(silence, LONGEST_MILLIS)),
                Duration.ofMillis(Math.min(reconnect, LONGEST_MILLIS)));
    }

    FrameOutput write(FrameOutput out) {
        return out.int64(silence.toMillis()).int64(reconnect.toMillis());
    }
}
