package io.tandemsim.csp.internal.adapter;

import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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

    /** The package's notice. The scenario states it, because checking a scenario runs none of the user's code. */
    public static Notice notice(Fields fields, Timeline time) {
        return fields.optional("notice")
                .map(node -> new Notice(time.ticks(node), "declared notice"))
                .orElse(Notice.NONE);
    }

    /** What the package shares. The scenario states this too. */
    public static Interests interests(Fields fields, Scenario scenario, Federate federate) {
        Map<String, String> entries = new LinkedHashMap<>();
        scenario.linksTo(federate)
                .forEach(link -> entries.put(link.entry().name(), link.entry().name()));
        Map<String, Long> capacities = new HashMap<>();
        for (Node.Entry entry : fields.optional("capacities").map(Node::entries).orElse(List.of())) {
            capacities.put(entry.key().choose("entry", entries), entry.value().integer(1, Integer.MAX_VALUE));
        }
        return new Interests(
                fields.optional("uses").map(Node::list).orElse(List.of()).stream()
                        .map(name ->
                                name.choose("shared thing", scenario.shared()).name())
                        .collect(Collectors.toSet()),
                capacities,
                fields.optional("blocking")
                        .map(node -> (Boolean) AttributeType.BOOL.value(node))
                        .orElse(false));
    }

    /** Refuses the keys of IRM Types II to VI, with the reason. */
    public static void refuseSharing(Node settings, String reason) {
        for (String key : List.of("uses", "capacities", "blocking")) {
            settings.find(key).ifPresent(node -> {
                throw node.error("'" + key + "' is not possible here: " + reason);
            });
        }
    }

    /** Whether a run has a warm-up, and a package has figures of its own that the warm-up ought to reach. */
    public static boolean needsWarmup(Timeline time, Results results) {
        return time.warmup() > 0
                && results.blocks().stream().anyMatch(block -> !block.figures().isEmpty());
    }

    public static String noAnswer(Duration timeout) {
        return "it did not answer within " + seconds(timeout) + ". If it is only slow, raise its 'timeout'";
    }

    /** Warns that a call has outlasted the timeout, but that the package is at work. {@code where} is the time that it is at. */
    public static void warnStillComputing(Federate federate, Duration lasted, String where) {
        federate.settings()
                .warn(federate.name() + " is still computing after " + seconds(lasted) + ", " + where
                        + ". If it is in an endless loop, press Ctrl-C");
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
