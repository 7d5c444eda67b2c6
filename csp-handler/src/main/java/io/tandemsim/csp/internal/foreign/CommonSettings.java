package io.tandemsim.csp.internal.foreign;

import io.tandemsim.csp.Notice;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.time.Duration;

/** The keys that every kind of foreign package has. */
public final class CommonSettings {
    private static final Duration USUAL_TIMEOUT = Duration.ofMinutes(1);

    private CommonSettings() {}

    /** How long one call may take before the package counts as hung. */
    public static Duration timeout(Fields fields) {
        return fields.optional("timeout")
                .map(node -> {
                    if (node.wallTime().isZero()) {
                        throw node.expected("more than 0");
                    }
                    return node.wallTime();
                })
                .orElse(USUAL_TIMEOUT);
    }

    /** The scenario states it, since checking a scenario runs nobody's code. */
    public static Notice notice(Fields fields, Timeline time) {
        return fields.optional("notice")
                .map(node -> new Notice(time.ticks(node), "declared notice"))
                .orElse(Notice.NONE);
    }

    public static String noAnswer(Duration timeout) {
        return "it did not answer within "
                + BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString()
                + " s. If it is only slow, raise its 'timeout'";
    }
}
