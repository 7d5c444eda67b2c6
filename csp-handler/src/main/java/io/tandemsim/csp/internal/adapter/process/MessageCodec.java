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
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.EntityJson;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.csp.internal.adapter.WindowPackage;
import io.tandemsim.csp.internal.ties.TiePlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Writes Tandem's requests to a package, and reads the package's replies. */
final class MessageCodec {
    static final int VERSION = 1;

    private static final int LONGEST_HISTORY = 16_384;
    private static final Trace.Event[] EVENTS = Trace.Event.values();

    private final Scenario scenario;
    private final Federate federate;
    private final JsonValues json;
    private final EntityJson entities;
    private final ShareMessages shares;

    private final ProcessSettings settings;
    private final List<Link> outgoing;
    private final Map<Link, String> inputHeads = new HashMap<>();
    private Set<Link> withHistories = Set.of();

    MessageCodec(Scenario scenario, Federate federate, ProcessSettings settings) {
        this.settings = settings;
        this.outgoing = scenario.linksFrom(federate);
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
                .put("ties", settings.uncutTies() ? "uncut" : "local_first");
        settings.timeout().ifPresent(timeout -> start.put("timeout", timeout.toMillis() / 1000.0));
        settings.step().ifPresent(step -> start.put("increment", json.time(step)));
        start.set("settings", settings.own().map(SettingsJson::map).orElseGet(start::objectNode));
        ObjectNode types = start.putObject("entities");
        scenario.entities().forEach((name, type) -> {
            ArrayNode attributes = types.putArray(name);
            type.attributes().forEach(attribute -> attributes.add(attribute.name()));
        });
        ArrayNode inputs = start.put("trace", tracing).putArray("inputs");
        for (Link link : scenario.linksTo(federate)) {
            ObjectNode input = inputs.addObject()
                    .put("from", link.from().name())
                    .put("entry", link.entry().name())
                    .put("entity", link.entity().name());
            if (link.priority() != 0) {
                input.put("priority", link.priority());
            }
        }
        ArrayNode outputs = start.putArray("outputs");
        outgoing.forEach(link -> addOutput(outputs, link));
        return start;
    }

    ObjectNode histories(List<Link> links) {
        withHistories = Set.copyOf(links);
        ObjectNode message = JsonValues.of("histories")
                .put("number", federate.index())
                .put("federates", scenario.federates().size());
        ArrayNode outputs = message.putArray("outputs");
        links.forEach(link -> addOutput(outputs, link).put("instant", TiePlan.isInstant(link)));
        return message;
    }

    private static ObjectNode addOutput(ArrayNode outputs, Link link) {
        return outputs.addObject()
                .put("to", link.to().name())
                .put("entity", link.entity().name());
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

    /** This and {@link #window} are written directly as text, since a run may have millions of them. */
    String advance(LogicalTime time, List<Arrival> arrivals, List<Answer> answers) {
        StringBuilder line = json.appendTime(new StringBuilder("{\"type\":\"advance\",\"time\":"), time.ticks());
        appendInputs(line.append(",\"step\":").append(time.step()), arrivals, answers);
        return line.append("}\n").toString();
    }

    String window(List<WindowPackage.Stop> stops, LogicalTime until, long limit) {
        StringBuilder line = new StringBuilder(96 + 384 * stops.size()).append("{\"type\":\"window\",\"time\":");
        json.appendTime(line, until.ticks());
        if (limit > until.ticks()) {
            json.appendTime(line.append(",\"limit\":"), limit);
        }
        line.append(",\"stops\":[");
        for (int i = 0; i < stops.size(); i++) {
            WindowPackage.Stop stop = stops.get(i);
            json.appendTime(
                    line.append(i == 0 ? "{\"time\":" : ",{\"time\":"),
                    stop.time().ticks());
            if (stop.order() != WindowPackage.Order.LAST) {
                line.append(
                        stop.order() == WindowPackage.Order.HISTORY
                                ? ",\"order\":\"history\""
                                : ",\"order\":\"first\"");
            }
            appendInputs(line, stop.arrivals(), stop.answers());
            line.append('}');
        }
        return line.append("]}\n").toString();
    }

    private void appendInputs(StringBuilder line, List<Arrival> arrivals, List<Answer> answers) {
        line.append(",\"inputs\":[");
        for (int i = 0; i < arrivals.size(); i++) {
            Arrival arrival = arrivals.get(i);
            line.append(i == 0 ? "{" : ",{")
                    .append(inputHeads.computeIfAbsent(arrival.link(), MessageCodec::inputHead));
            entities.append(line, arrival.entity());
            if (!arrival.history().isEmpty()) {
                JsonValues.appendText(line.append(",\"history\":"), arrival.history());
            }
            line.append('}');
        }
        line.append(']');
        if (!answers.isEmpty()) {
            ArrayNode list = JsonValues.JSON.createArrayNode();
            answers.forEach(answer -> list.add(ShareMessages.write(answer)));
            line.append(",\"answers\":").append(JsonValues.line(list).stripTrailing());
        }
    }

    private static String inputHead(Link link) {
        StringBuilder head = JsonValues.appendText(
                new StringBuilder("\"from\":"), link.from().name());
        return JsonValues.appendText(head.append(",\"entry\":"), link.entry().name())
                .append(",\"entity\":")
                .toString();
    }

    ObjectNode terminate(long until) {
        return JsonValues.of("terminate").put("time", json.time(until));
    }

    PackageEvent output(JsonNode message) {
        PackageEvent.Draft entity = entities.read(message.path("entity"));
        Link link = JsonValues.link(outgoing, JsonValues.name(message, "to"), entity.type());
        PackageEvent.Stamp time = json.stamp(message, "time");
        PackageEvent.Stamp now = message.has("now") ? json.stamp(message, "now") : time;
        return new PackageEvent.Output(
                now,
                keepingNotice(message, link, now, time),
                JsonValues.name(message, "block", "out"),
                link,
                entity,
                withHistories.contains(link) ? history(message) : "");
    }

    /**
     * The present and the departure are rounded to ticks one by one, which can leave them a tick closer than the delay between them. If
     * that alone would break the lookahead, the departure takes the later tick.
     */
    private PackageEvent.Stamp keepingNotice(
            JsonNode message, Link link, PackageEvent.Stamp now, PackageEvent.Stamp time) {
        long promised = Math.max(
                settings.notice().ticks(),
                link.lookahead().orElse(0) - link.travel().least());
        if (promised == 0 || time.ticks() - now.ticks() != promised - 1 || !message.has("now")) {
            return time;
        }
        double delay = message.path("delay")
                .asDouble(message.get("time").doubleValue() - message.get("now").doubleValue());
        return Math.round(delay / scenario.time().resolution().doubleValue()) >= promised
                ? PackageEvent.Stamp.at(time.ticks() + 1)
                : time;
    }

    private static String history(JsonNode message) {
        String history = message.path("history").asText("");
        if (!history.isEmpty() && !JsonValues.isPrintableAscii(history, LONGEST_HISTORY)) {
            throw new IllegalArgumentException(
                    "a 'history' must be at most " + LONGEST_HISTORY + " characters of printable ASCII");
        }
        return history;
    }

    PackageEvent record(JsonNode message) {
        Trace.Event event = event(JsonValues.name(message, "event"));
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
        Results results = ResultsJson.read(done, until, shares.jams(done));
        if (!CommonSettings.needsWarmup(scenario.time(), results)
                || done.path("warmup").asBoolean()) {
            return results;
        }
        return results.withNote(
                "warmup",
                "The figures that its model counts itself cover the whole run, warm-up included. To leave the warm-up out, have the"
                        + " model reset them at time "
                        + scenario.time().format(scenario.time().warmup())
                        + ". Give federate.on_warmup() a function that does so; in Java it is onWarmup(), and in C# OnWarmup().");
    }

    private static Trace.Event event(String name) {
        for (Trace.Event event : EVENTS) {
            if (event.name().equalsIgnoreCase(name)) {
                return event;
            }
        }
        throw new IllegalArgumentException("there is no event '" + name + "'");
    }
}
