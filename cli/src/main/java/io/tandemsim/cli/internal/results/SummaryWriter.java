package io.tandemsim.cli.internal.results;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tandemsim.cli.internal.bottleneck.Bottleneck;
import io.tandemsim.cli.internal.bottleneck.Constraint;
import io.tandemsim.cli.internal.text.Json;
import io.tandemsim.csp.Gridlock;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes {@code summary.json}. */
public final class SummaryWriter {
    static final int VERSION = 1;

    private final JsonGenerator json;

    private SummaryWriter(JsonGenerator json) {
        this.json = json;
    }

    public static void write(Path file, Report report) throws IOException {
        try (JsonGenerator json = Json.writer(Files.newBufferedWriter(file))) {
            new SummaryWriter(json).run(report);
            json.writeRaw('\n');
        }
    }

    private void run(Report report) throws IOException {
        Scenario scenario = report.scenario();
        Study study = report.study();
        Outcome outcome = study.first();
        json.writeStartObject();
        json.writeNumberField("version", VERSION);
        json.writeBooleanField("partial", report.failure().isPresent());
        if (report.failure().isPresent()) {
            json.writeStringField("error", report.failure().get().getMessage());
            json.writeNumberField("replications_asked", report.asked());
            json.writeNumberField("replications_finished", report.finished());
        }
        json.writeStringField("name", scenario.name());
        json.writeNumberField("seed", scenario.seed());
        json.writeNumberField("replications", study.size());
        json.writeNumberField("first_replication", scenario.streams().replication());
        strings("set", report.settings());
        time(scenario.time());
        json.writeStringField(
                "sync",
                outcome.sync().map(sync -> sync.name().toLowerCase(Locale.ROOT)).orElse("sequential"));
        json.writeStringField(
                "transport",
                outcome.sync().isEmpty() ? null : report.transport().toString());
        json.writeNumberField("events", study.events());
        json.writeNumberField("wall_seconds", report.wallTime().toNanos() / 1e9);
        traffic(study.traffic());
        json.writeObjectFieldStart("federates");
        for (Map.Entry<Federate, FederateStudy> federate : study.federates().entrySet()) {
            federate(federate.getKey(), federate.getValue(), scenario.time());
        }
        json.writeEndObject();
        if (study.size() > 1) {
            intervals(study);
        }
        resources(study);
        notes(study);
        if (report.failure().isEmpty() && study.gridlocks().isEmpty()) {
            bottleneck(study.bottleneck(scenario));
        }
        gridlocks(report);
        json.writeArrayFieldStart("links");
        for (Map.Entry<Link, Sample> link : study.links().entrySet()) {
            link(link.getKey(), link.getValue());
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void gridlocks(Report report) throws IOException {
        json.writeArrayFieldStart("gridlocks");
        for (Map.Entry<Integer, List<Gridlock>> found :
                report.study().gridlocks().entrySet()) {
            for (Gridlock gridlock : found.getValue()) {
                json.writeStartObject();
                exact("since", report.scenario().time().format(gridlock.since()));
                strings("cycle", gridlock.cycle());
                if (report.study().size() > 1) {
                    json.writeNumberField("replication", report.numberOf(found.getKey()));
                }
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }

    private void intervals(Study study) throws IOException {
        json.writeObjectFieldStart("intervals");
        for (Map.Entry<Federate, FederateStudy> federate : study.federates().entrySet()) {
            json.writeObjectFieldStart(federate.getKey().name());
            for (BlockStudy block : federate.getValue().blocks()) {
                intervals(block.name, block);
            }
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void intervals(String name, BlockStudy block) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, Sample> figure : block.figures().entrySet()) {
            interval(figure.getKey(), figure.getValue());
        }
        json.writeEndObject();
    }

    private void resources(Study study) throws IOException {
        json.writeObjectFieldStart("resources");
        for (BlockStudy resource : study.resources()) {
            json.writeObjectFieldStart(resource.name);
            figures(resource.figures());
            if (study.size() > 1) {
                intervals("intervals", resource);
            }
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private void notes(Study study) throws IOException {
        json.writeArrayFieldStart("notes");
        for (FederateStudy.Note note : study.notes()) {
            json.writeStartObject();
            json.writeStringField("federate", note.federate());
            json.writeStringField("topic", note.topic());
            json.writeStringField("text", note.text());
            json.writeNumberField("replications", note.replications());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void bottleneck(Bottleneck bottleneck) throws IOException {
        json.writeArrayFieldStart("bottleneck");
        for (Constraint constraint : bottleneck.constraints()) {
            json.writeStartObject();
            json.writeStringField("name", constraint.name());
            json.writeStringField("kind", constraint.kind().name().toLowerCase(Locale.ROOT));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void interval(String name, Sample sample) throws IOException {
        json.writeObjectFieldStart(name);
        exact("mean", text(sample.mean()));
        exact("low", text(sample.low()));
        exact("high", text(sample.high()));
        json.writeFieldName("values");
        json.writeRawValue(
                sample.values().stream().map(SummaryWriter::text).collect(Collectors.joining(", ", "[", "]")));
        json.writeEndObject();
    }

    private static String text(Number number) {
        return Double.isFinite(number.doubleValue()) ? number.toString() : "null";
    }

    private void strings(String name, List<String> values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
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

    private void federate(Federate federate, FederateStudy study, Timeline time) throws IOException {
        json.writeObjectFieldStart(federate.name());
        exact("until", time.format(study.until()));
        json.writeNumberField("events", study.events());
        json.writeObjectFieldStart("blocks");
        for (BlockStudy block : study.blocks()) {
            json.writeObjectFieldStart(block.name);
            json.writeStringField("type", block.type);
            figures(block.figures());
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    /** A name such as {@code wait.mean} becomes {@code mean} within {@code wait}, unless another replication gave a figure named {@code wait}. */
    private void figures(Map<String, Sample> figures) throws IOException {
        Map<String, Map<String, Sample>> groups = new LinkedHashMap<>();
        for (Map.Entry<String, Sample> figure : figures.entrySet()) {
            String[] name = figure.getKey().split("\\.", 2);
            if (name.length == 2 && !figures.containsKey(name[0])) {
                groups.computeIfAbsent(name[0], key -> new LinkedHashMap<>()).put(name[1], figure.getValue());
            } else {
                exact(figure.getKey(), text(figure.getValue().estimate()));
            }
        }
        for (Map.Entry<String, Map<String, Sample>> group : groups.entrySet()) {
            json.writeObjectFieldStart(group.getKey());
            figures(group.getValue());
            json.writeEndObject();
        }
    }

    private void link(Link link, Sample count) throws IOException {
        json.writeStartObject();
        json.writeStringField("from", link.from().name());
        json.writeStringField("to", link.to().name());
        json.writeStringField("entity", link.entity().name());
        exact("count", text(count.estimate()));
        if (count.values().size() > 1) {
            interval("interval", count);
        }
        json.writeEndObject();
    }
}
