package io.tandemsim.csp.internal.adapter.process;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.EntityJson;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Writes Tandem's requests to a package, and reads the package's replies. */
final class MessageCodec {
    static final int VERSION = 1;

    private final Scenario scenario;
    private final Federate federate;
    private final JsonValues json;
    private final EntityJson entities;
    private final ShareMessages shares;

    MessageCodec(Scenario scenario, Federate federate) {
        this.scenario = scenario;
        this.federate = federate;
        this.json = new JsonValues(scenario);
        this.entities = new EntityJson(scenario);
        this.shares = new ShareMessages(scenario, federate);
    }

    ObjectNode start(boolean tracing) {
        Timeline time = scenario.time();
        ObjectNode start = JsonValues.of("start")
                .put("version", VERSION)
                .put("federate", federate.name())
                .put("unit", time.unit())
                .put("resolution", json.time(1))
                .put("warmup", json.time(time.warmup()))
                .put("end", json.time(time.end()))
                .put("seed", scenario.seed())
                .put("replication", scenario.streams().replication())
                .put(
                        "stream",
                        scenario.streams().stream(List.of("package", federate.name()))
                                .nextInt(1, Integer.MAX_VALUE))
                .put("trace", tracing);
        ArrayNode inputs = start.putArray("inputs");
        scenario.linksTo(federate)
                .forEach(link -> inputs.addObject()
                        .put("from", link.from().name())
                        .put("entry", link.entry().name())
                        .put("entity", link.entity().name()));
        ArrayNode outputs = start.putArray("outputs");
        scenario.linksFrom(federate)
                .forEach(link -> outputs.addObject()
                        .put("to", link.to().name())
                        .put("entity", link.entity().name()));
        return start;
    }

    ObjectNode share(Set<Link> bounded, Interests interests) {
        ObjectNode share = JsonValues.of("share");
        ArrayNode links = share.putArray("bounded");
        bounded.forEach(link -> links.addObject()
                .put("to", link.to().name())
                .put("entity", link.entity().name())
                .put("name", Shared.places(link).name()));
        ObjectNode values = share.putObject("values");
        interests
                .uses()
                .forEach(name ->
                        requireNonNull(scenario.shared().get(name)).initial().forEach(values.putObject(name)::put));
        return share;
    }

    PackageEvent request(JsonNode message) {
        return new PackageEvent.Ask(json.stamp(message, "time"), shares.request(message));
    }

    ObjectNode advance(LogicalTime time, List<Arrival> arrivals, List<Answer> answers) {
        ObjectNode advance = json.put(JsonValues.of("advance"), "time", time);
        ArrayNode inputs = advance.putArray("inputs");
        for (Arrival arrival : arrivals) {
            inputs.addObject()
                    .put("from", arrival.link().from().name())
                    .put("entry", arrival.link().entry().name())
                    .set("entity", entities.write(arrival.entity()));
        }
        answers.forEach(answer -> advance.withArrayProperty("answers").add(ShareMessages.write(answer)));
        return advance;
    }

    ObjectNode terminate(long until) {
        return JsonValues.of("terminate").put("time", json.time(until));
    }

    PackageEvent output(JsonNode message) {
        PackageEvent.Draft entity = entities.read(message.path("entity"));
        Link link = JsonValues.link(scenario.linksFrom(federate), JsonValues.name(message, "to"), entity.type());
        PackageEvent.Stamp time = json.stamp(message, "time");
        return new PackageEvent.Output(
                message.has("now") ? json.stamp(message, "now") : time,
                time,
                JsonValues.name(message, "block", "out"),
                link,
                entity);
    }

    PackageEvent record(JsonNode message) {
        String name = JsonValues.name(message, "event");
        Trace.Event event = Stream.of(Trace.Event.values())
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no event '" + name + "'"));
        return new PackageEvent.Row(
                json.stamp(message, "time"),
                JsonValues.name(message, "block"),
                event,
                JsonValues.name(message, "peer", ""),
                entities.read(message.path("entity")));
    }

    /** The next event time in a {@code done}, if it gives one. */
    Optional<LogicalTime> next(JsonNode done) {
        if (!done.has("next")) {
            return Optional.empty();
        }
        return Optional.of(done.get("next").isNull() ? LogicalTime.NEVER : json.logicalTime(done, "next"));
    }

    Results results(JsonNode done, long until) {
        List<Results.Block> blocks = new ArrayList<>();
        if (done.hasNonNull("results") && !done.get("results").isObject()) {
            throw new IllegalArgumentException("'results' must be an object of blocks");
        }
        for (Map.Entry<String, JsonNode> block : done.path("results").properties()) {
            blocks.add(block(block.getKey(), block.getValue()));
        }
        return new Results(until, done.path("events").asLong(-1), blocks, shares.jams(done));
    }

    private static Results.Block block(String name, JsonNode node) {
        if (!node.isObject() || !name.matches("\\P{Cc}{1,200}")) {
            throw new IllegalArgumentException("each block of 'results' must be a name, with an object of figures");
        }
        Map<String, Number> figures = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> figure : node.properties()) {
            JsonNode value = figure.getValue();
            if (figure.getKey().equals("type")) {
                continue;
            }
            if (!value.isNumber() && !value.isNull()) {
                throw new IllegalArgumentException(
                        "the figure '" + RecentLines.printable(figure.getKey()) + "' of " + name + " must be a number");
            }
            boolean count = value.isIntegralNumber() && value.canConvertToLong();
            figures.put(figure.getKey(), count ? (Number) value.longValue() : (Number) value.asDouble(Double.NaN));
        }
        return new Results.Block(name, JsonValues.name(node, "type", "block"), figures);
    }
}
