package io.tandemsim.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tandemsim.csp.Gridlock;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Writes {@code summary.json}. */
final class Summary {
    private static final int VERSION = 1;

    private final JsonGenerator json;

    private Summary(JsonGenerator json) {
        this.json = json;
    }

    static void write(Path file, Report report) throws IOException {
        try (JsonGenerator json = Json.writer(Files.newBufferedWriter(file))) {
            new Summary(json).run(report);
            json.writeRaw('\n');
        }
    }

    private void run(Report report) throws IOException {
        Scenario scenario = report.scenario();
        Outcome outcome = report.outcome();
        json.writeStartObject();
        json.writeNumberField("version", VERSION);
        json.writeBooleanField("partial", outcome.failure().isPresent());
        if (outcome.failure().isPresent()) {
            json.writeStringField("error", outcome.failure().get().getMessage());
        }
        json.writeStringField("name", scenario.name());
        json.writeNumberField("seed", scenario.seed());
        time(scenario.time());
        json.writeStringField(
                "sync",
                outcome.sync().map(sync -> sync.name().toLowerCase(Locale.ROOT)).orElse("sequential"));
        json.writeStringField(
                "transport",
                outcome.sync().isEmpty() ? null : report.transport().toString());
        json.writeNumberField("events", outcome.events());
        json.writeNumberField("wall_seconds", outcome.wallTime().toNanos() / 1e9);
        traffic(outcome.traffic());
        json.writeObjectFieldStart("federates");
        for (Map.Entry<Federate, Results> federate : outcome.results().entrySet()) {
            federate(federate.getKey(), federate.getValue(), scenario.time());
        }
        json.writeEndObject();
        gridlocks(report);
        json.writeArrayFieldStart("links");
        for (Link link : report.links()) {
            link(link, outcome.delivered().getOrDefault(link, 0L));
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void gridlocks(Report report) throws IOException {
        json.writeArrayFieldStart("gridlocks");
        for (Gridlock gridlock : report.gridlocks()) {
            json.writeStartObject();
            exact("since", report.scenario().time().format(gridlock.since()));
            json.writeFieldName("cycle");
            json.writeArray(
                    gridlock.cycle().toArray(String[]::new), 0, gridlock.cycle().size());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void time(Timeline time) throws IOException {
        json.writeObjectFieldStart("time");
        json.writeStringField("unit", time.unit());
        exact("end", time.format(time.end()));
        exact("warmup", time.format(time.warmup()));
        exact("resolution", time.format(1));
        json.writeEndObject();
    }

    private void exact(String name, String decimal) throws IOException {
        json.writeFieldName(name);
        json.writeNumber(decimal);
    }

    private void traffic(Traffic traffic) throws IOException {
        json.writeObjectFieldStart("traffic");
        json.writeNumberField("grants", traffic.grants());
        json.writeNumberField("null_messages", traffic.nullMessages());
        json.writeNumberField("interactions", traffic.interactions());
        json.writeNumberField("bytes", traffic.bytes());
        json.writeNumberField("wire_bytes", traffic.wireBytes());
        json.writeEndObject();
    }

    private void federate(Federate federate, Results results, Timeline time) throws IOException {
        json.writeObjectFieldStart(federate.name());
        exact("until", time.format(results.until()));
        json.writeNumberField("events", results.events());
        json.writeObjectFieldStart("blocks");
        for (Results.Block block : results.blocks()) {
            json.writeObjectFieldStart(block.name());
            json.writeStringField("type", block.type());
            figures(block.figures());
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    /** A name such as {@code wait.mean} becomes {@code mean} within {@code wait}. */
    private void figures(Map<String, Number> figures) throws IOException {
        Map<String, Map<String, Number>> groups = new LinkedHashMap<>();
        for (Map.Entry<String, Number> figure : figures.entrySet()) {
            String[] name = figure.getKey().split("\\.", 2);
            if (name.length == 2) {
                groups.computeIfAbsent(name[0], key -> new LinkedHashMap<>()).put(name[1], figure.getValue());
            } else if (!(figure.getValue() instanceof Double value)) {
                json.writeNumberField(name[0], figure.getValue().longValue());
            } else if (Double.isFinite(value)) {
                json.writeNumberField(name[0], value);
            } else {
                json.writeNullField(name[0]);
            }
        }
        for (Map.Entry<String, Map<String, Number>> group : groups.entrySet()) {
            json.writeObjectFieldStart(group.getKey());
            figures(group.getValue());
            json.writeEndObject();
        }
    }

    private void link(Link link, long count) throws IOException {
        json.writeStartObject();
        json.writeStringField("from", link.from().name());
        json.writeStringField("to", link.to().name());
        json.writeStringField("entity", link.entity().name());
        json.writeNumberField("count", count);
        json.writeEndObject();
    }
}
