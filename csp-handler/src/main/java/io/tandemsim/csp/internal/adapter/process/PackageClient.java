package io.tandemsim.csp.internal.adapter.process;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.EntityJson;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The package's side of the protocol, for a package that is a {@link Csp}. It gives steps, so its rounds stay exact. */
public final class PackageClient implements Closeable {
    private final LineSocket socket;
    private final JsonNode start;
    private final StringBuilder pending = new StringBuilder();

    /** Connects with the token in a file, or else in the environment, and waits to be told of the federation. */
    public PackageClient(Optional<Path> tokenFile) throws IOException {
        ConnectToken token = ConnectToken.find(tokenFile);
        socket = new LineSocket(SocketChannel.open(ConnectToken.address(token.port())));
        send(JsonValues.of("hello").put("version", MessageCodec.VERSION).put("token", token.secret()));
        start = exchange();
    }

    /** A value from the {@code start} message, as text. */
    public String told(String field) {
        JsonNode value = start.path(field);
        return value.isNumber() ? value.decimalValue().toPlainString() : value.asText();
    }

    /** Answers requests until the last. */
    public void serve(Scenario scenario, Federate federate, Csp csp) throws IOException {
        JsonValues json = new JsonValues(scenario);
        EntityJson entities = new EntityJson(scenario);
        ShareMessages shares = new ShareMessages(scenario, federate);
        try {
            csp.open(start.path("trace").asBoolean() ? recorder(json, entities) : Trace.NONE);
            send(done(json, csp).put("records", true));
            JsonNode request = exchange();
            if (request.path("type").asText().equals("share")) {
                csp.share(shares.bounded(request));
                send(JsonValues.of("done"));
                request = exchange();
            }
            for (long sequence = 0; request.path("type").asText().equals("advance"); request = exchange()) {
                LogicalTime time = json.logicalTime(request, "time");
                for (JsonNode input : request.path("inputs")) {
                    csp.input(arrival(scenario.linksTo(federate), entities, input, time, sequence++));
                }
                for (JsonNode answer : request.path("answers")) {
                    csp.answer(shares.answer(answer, time));
                }
                advance(csp, time, json, entities);
            }
            send(ResultsJson.write(csp.results(json.ticks(request, "time")), scenario.time()));
        } catch (RuntimeException e) {
            pending.setLength(0);
            send(JsonValues.of("error").put("message", String.valueOf(e.getMessage())));
            throw e;
        } finally {
            csp.close();
            flush();
        }
    }

    @Override
    public void close() {
        socket.close();
    }

    /** One step at a time, so that outputs and records go out in the order of their times. */
    private void advance(Csp csp, LogicalTime time, JsonValues json, EntityJson entities) {
        for (LogicalTime next = csp.nextEventTime(); !next.isAfter(time); next = csp.nextEventTime()) {
            csp.advance(next);
            csp.requests().forEach(asked -> send(json.put(ShareMessages.write(asked), "time", asked.time())));
            for (Departure departure : csp.output()) {
                ObjectNode output =
                        JsonValues.of("output").put("to", departure.link().to().name());
                json.put(output, "now", departure.announced());
                send(json.put(output, "time", departure.time()).set("entity", entities.write(departure.entity())));
            }
        }
        send(done(json, csp));
    }

    private Trace recorder(JsonValues json, EntityJson entities) {
        return (time, block, event, entity, peer) -> send(json.put(JsonValues.of("record"), "time", time)
                .put("block", block)
                .put("event", event.name().toLowerCase(Locale.ROOT))
                .put("peer", peer)
                .set("entity", entities.write(entity)));
    }

    private static Arrival arrival(
            List<Link> links, EntityJson entities, JsonNode input, LogicalTime time, long sequence) {
        PackageEvent.Draft draft = entities.read(input.path("entity"));
        String from = JsonValues.name(input, "from");
        Link link = links.stream()
                .filter(each -> each.from().name().equals(from) && each.entity().equals(draft.type()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "its own scenario has no link for " + draft.type().name() + " from " + from));
        return new Arrival(
                link,
                new Entity(
                        draft.type(), draft.id().orElseThrow(), draft.created().orElseThrow(), draft.values()),
                time,
                sequence);
    }

    private static ObjectNode done(JsonValues json, Csp csp) {
        LogicalTime next = csp.nextEventTime();
        return next.equals(LogicalTime.NEVER)
                ? JsonValues.of("done").putNull("next")
                : json.put(JsonValues.of("done"), "next", next);
    }

    private void send(JsonNode message) {
        pending.append(JsonValues.line(message));
    }

    private JsonNode exchange() throws IOException {
        flush();
        return JsonValues.JSON.readTree(socket.read(() -> {}));
    }

    private void flush() throws IOException {
        socket.write(pending.toString(), () -> {});
        pending.setLength(0);
    }
}
