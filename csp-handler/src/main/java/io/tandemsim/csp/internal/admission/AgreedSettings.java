package io.tandemsim.csp.internal.admission;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that must be the same in every party's copy of the scenario. Models are not among them. */
public final class AgreedSettings {
    private static final String PREFIX = "view ";
    private static final String ORDER = PREFIX + "the order of the links";

    /**
     * Release 1.0.0 refuses a key with the first prefix that it does not know. Keys that came later have this one, and are compared
     * only between parties that both have them.
     */
    private static final String LATER_PREFIX = "also ";

    private static final String START = LATER_PREFIX + "time.start";

    /** The key of the RTI's reply that lists the federates whose later keys it could not compare. */
    private static final String UNCOMPARED = "uncompared";

    private static final int MOST_LISTED = 8;

    private AgreedSettings() {}

    public static Map<String, String> of(Scenario scenario) {
        Timeline time = scenario.time();
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put(PREFIX + "name", scenario.name());
        settings.put(PREFIX + "seed", Long.toString(scenario.seed()));
        settings.put(PREFIX + "replication", Integer.toString(scenario.streams().replication()));
        settings.put(PREFIX + "time.unit", time.unit());
        settings.put(PREFIX + "time.resolution", time.format(1));
        settings.put(PREFIX + "time.warmup", time.format(time.warmup()));
        settings.put(PREFIX + "time.end", time.format(time.end()));
        settings.put(
                START,
                scenario.startsAt()
                                .map(start -> start.toString().replace('T', ' '))
                                .orElse("")
                        + scenario.startOffset().map(ZoneOffset::toString).orElse(""));
        settings.put(
                PREFIX + "the list of federates",
                String.join(", ", scenario.federates().keySet()));
        scenario.entities().forEach((name, type) -> settings.put(PREFIX + "entity " + name, describe(type)));
        scenario.shared()
                .forEach((name, shared) -> settings.put(
                        PREFIX + shared.kind().name().toLowerCase(Locale.ROOT) + " " + name, describe(shared)));
        scenario.links().forEach(link -> settings.put(PREFIX + "link " + link, describe(link, time)));
        settings.put(ORDER, scenario.links().stream().map(Link::toString).collect(Collectors.joining(", ")));
        return settings;
    }

    /** The values that all replications of a study have in common, under the names that a user is shown. */
    public static Map<String, String> ofAllReplications(Scenario scenario) {
        Map<String, String> settings = new LinkedHashMap<>();
        of(scenario).forEach((key, value) -> settings.put(key.substring(key.indexOf(' ') + 1), value));
        settings.remove("replication");
        return settings;
    }

    /** How the settings in a federate's join request differ from ours; empty if they agree. */
    public static Optional<String> difference(
            String we, Map<String, String> ours, String federate, Map<String, String> theirs) {
        List<String> differences = Stream.concat(ours.keySet().stream(), theirs.keySet().stream())
                .distinct()
                .filter(key -> key.startsWith(PREFIX)
                        || (key.startsWith(LATER_PREFIX) && ours.containsKey(key) && theirs.containsKey(key)))
                .filter(key -> !Objects.equals(ours.get(key), theirs.get(key)))
                .collect(Collectors.toCollection(ArrayList::new));
        if (differences.size() > 1) {
            // A link that is missing on one side upsets the order too, which would only be noise.
            differences.remove(ORDER);
        }
        if (differences.isEmpty()) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder(federate + " has a different view of the federation:");
        for (String key : differences.subList(0, Math.min(MOST_LISTED, differences.size()))) {
            text.append("\n  ").append(brief(key.substring(key.indexOf(' ') + 1)));
            text.append(": ").append(federate).append(" has ").append(brief(theirs.get(key)));
            text.append(", but ").append(we).append(" has ").append(brief(ours.get(key)));
        }
        if (differences.size() > MOST_LISTED) {
            text.append("\n  and ").append(differences.size() - MOST_LISTED).append(" more differences");
        }
        return Optional.of(text.toString());
    }

    /** Whether a federate's join request has all that is to be compared. One of release 1.0.0 has not. */
    public static boolean isComplete(Map<String, String> request) {
        return request.containsKey(START);
    }

    /** The warning that some parties' settings could not all be compared. */
    public static String warning(String parties) {
        return "warning: time.start cannot be compared with that of " + parties
                + ", because release 1.0.0 does not tell it. If any model reads dates, check that every partner has the same start";
    }

    /** The RTI's reply, with the federates whose requests were not {@link #isComplete complete}. */
    static Map<String, String> withUncompared(Map<String, String> reply, Collection<String> federates) {
        Map<String, String> entries = new LinkedHashMap<>(reply);
        entries.put(UNCOMPARED, String.join(", ", federates));
        return entries;
    }

    /** The warning for a federate that has had this reply from the RTI, if it needs one. */
    public static Optional<String> warningIn(Map<String, String> reply) {
        return Optional.of(reply.getOrDefault(UNCOMPARED, "the RTI or any partner"))
                .filter(parties -> !parties.isEmpty())
                .map(parties -> warning(brief(parties).replaceAll("\\p{Cc}", " ")));
    }

    private static String brief(@Nullable String value) {
        if (value == null || value.isEmpty()) {
            return "none";
        }
        return value.length() > 500 ? value.substring(0, 500) + "..." : value;
    }

    private static String describe(Shared shared) {
        return shared.belt()
                .map(Shared.Belt::toString)
                .orElseGet(() -> shared.isTable()
                        ? new TreeMap<>(shared.initial()).toString()
                        : BigDecimal.valueOf(shared.initial().getOrDefault("", 0.0))
                                .stripTrailingZeros()
                                .toPlainString());
    }

    private static String describe(EntityType type) {
        return type.attributes().stream()
                .map(attribute -> attribute.name() + ": " + attribute.declaration())
                .collect(Collectors.joining(", ", "{", "}"));
    }

    private static String describe(Link link, Timeline time) {
        return "{entry: " + link.entry().name() + ", travel: " + link.travel().describe(time)
                + (link.priority() == 0 ? "" : ", priority: " + link.priority())
                + (link.lookahead().isEmpty()
                        ? ""
                        : ", lookahead: " + time.format(link.lookahead().getAsLong())) + "}";
    }
}
