package io.tandemsim.csp.internal.adapter.process;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Request;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The messages about shared things, in either direction. A bounded buffer goes by the name {@code federate.entry}. */
final class ShareMessages {
    private final JsonValues json;
    private final List<Link> outgoing;
    private final Map<String, Shared> named = new LinkedHashMap<>();

    ShareMessages(Scenario scenario, Federate federate) {
        this.json = new JsonValues(scenario);
        this.outgoing = scenario.linksFrom(federate);
        Stream.concat(outgoing.stream(), scenario.linksTo(federate).stream())
                .map(Shared::places)
                .forEach(places -> named.put(places.name(), places));
        named.putAll(scenario.shared());
    }

    static ObjectNode write(Request request) {
        return JsonValues.of("request")
                .put("name", request.shared().name())
                .put("verb", word(request.verb()))
                .put("ticket", request.ticket())
                .put("key", request.key())
                .put("amount", request.amount())
                .put("until", request.until());
    }

    /** A request, with no time in it yet. */
    Request request(JsonNode message) {
        Shared shared = shared(message);
        return new Request(
                shared,
                oneOf(Operation.Verb.values(), message, "verb"),
                message.path("ticket").asLong(),
                message.path("key").asText(""),
                number(message, "amount", shared.belt().isPresent() ? 0 : 1),
                number(message, "until", shared.belt().map(Shared.Belt::length).orElse(0.0)),
                LogicalTime.ZERO);
    }

    static ObjectNode write(Answer answer) {
        return JsonValues.JSON
                .createObjectNode()
                .put("name", answer.shared().name())
                .put("kind", word(answer.kind()))
                .put("ticket", answer.ticket())
                .put("key", answer.key())
                .put("value", answer.value());
    }

    Answer answer(JsonNode message, LogicalTime time) {
        return new Answer(
                shared(message),
                oneOf(Answer.Kind.values(), message, "kind"),
                message.path("ticket").asLong(),
                message.path("key").asText(),
                number(message, "value", 0),
                time);
    }

    Set<Link> bounded(JsonNode share) {
        List<String> names = share.findValuesAsText("name");
        return outgoing.stream()
                .filter(link -> names.contains(Shared.places(link).name()))
                .collect(Collectors.toSet());
    }

    List<Results.Jam> jams(JsonNode done) {
        List<Results.Jam> jams = new ArrayList<>();
        for (JsonNode jam : done.path("jams")) {
            List<List<String>> servers = jam.path("servers")
                    .valueStream()
                    .map(targets -> targets.valueStream()
                            .map(target -> RecentLines.printable(target.asText()))
                            .toList())
                    .toList();
            if (servers.isEmpty()) {
                throw new IllegalArgumentException("a jam needs 'servers'");
            }
            jams.add(new Results.Jam(
                    RecentLines.printable(jam.path("where").asText()), json.ticks(jam, "since"), servers));
        }
        return jams;
    }

    private Shared shared(JsonNode message) {
        Shared shared = named.get(message.path("name").asText());
        if (shared == null) {
            throw new IllegalArgumentException("'name' must be one of " + named.keySet());
        }
        return shared;
    }

    private static double number(JsonNode message, String field, double otherwise) {
        if (message.hasNonNull(field) && !message.get(field).isNumber()) {
            throw new IllegalArgumentException("'" + field + "' must be a number");
        }
        return message.path(field).asDouble(otherwise);
    }

    private static <T extends Enum<T>> T oneOf(T[] choices, JsonNode message, String field) {
        return Stream.of(choices)
                .filter(choice -> word(choice).equals(message.path(field).asText()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + field + "' must be one of "
                        + Stream.of(choices).map(ShareMessages::word).toList()));
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
