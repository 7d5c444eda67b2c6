package io.tandemsim.cli.internal.study;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tandemsim.cli.internal.files.JsonFile;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import java.io.IOException;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;

/**
 * What a report needs of a scenario, as JSON in the scenario's own format. It has no model and names no file, so that results can be merged
 * where the scenario is not at hand.
 */
final class ScenarioOutline {
    private ScenarioOutline() {}

    /** Returns the outline, which leaves out the federates. */
    static String of(Scenario scenario) throws IOException {
        return JsonFile.line(json -> {
            json.writeStringField("name", scenario.name());
            json.writeNumberField("seed", scenario.seed());
            writeTime(json, scenario);
            json.writeObjectFieldStart("entities");
            for (String entity : scenario.entities().keySet()) {
                writeEmpty(json, entity);
            }
            json.writeEndObject();
            json.writeArrayFieldStart("links");
            for (Link link : scenario.links()) {
                writeLink(json, link, scenario.time());
            }
            json.writeEndArray();
            writeShared(json, "resources", Shared.Kind.RESOURCE, scenario);
            writeShared(json, "data", Shared.Kind.DATA, scenario);
            writeShared(json, "conveyors", Shared.Kind.CONVEYOR, scenario);
            json.writeArrayFieldStart("signals");
            for (Shared signal : ofKind(Shared.Kind.SIGNAL, scenario)) {
                json.writeString(signal.name());
            }
            json.writeEndArray();
        });
    }

    /** Makes a scenario of an outline and the keyword of each federate. Errors are blamed on {@code source}. */
    static Scenario read(String outline, Map<String, String> keywords, String source) throws IOException {
        String federates = JsonFile.line(json -> {
            for (Map.Entry<String, String> federate : keywords.entrySet()) {
                json.writeObjectFieldStart(federate.getKey());
                writeEmpty(json, federate.getValue());
                json.writeEndObject();
            }
        });
        return Scenario.of(Node.parse(source, outline).with(List.of("federates"), Node.parse(source, federates)));
    }

    private static void writeTime(JsonGenerator json, Scenario scenario) throws IOException {
        Timeline time = scenario.time();
        json.writeObjectFieldStart("time");
        if (!time.unit().isEmpty()) {
            json.writeStringField("unit", time.unit());
        }
        json.writeStringField("resolution", time.format(1));
        json.writeStringField("warmup", time.format(time.warmup()));
        json.writeStringField("end", time.format(time.end()));
        if (scenario.startsAt().isPresent()) {
            json.writeStringField(
                    "start",
                    DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
                            scenario.startsAt().get()));
        }
        json.writeEndObject();
    }

    private static void writeLink(JsonGenerator json, Link link, Timeline time) throws IOException {
        json.writeStartObject();
        json.writeStringField("from", link.from().name());
        json.writeStringField("to", link.to().name());
        json.writeStringField("entity", link.entity().name());
        json.writeStringField("entry", link.entry().name());
        json.writeStringField("travel", time.format(link.travel().least()));
        json.writeEndObject();
    }

    private static void writeShared(JsonGenerator json, String key, Shared.Kind kind, Scenario scenario)
            throws IOException {
        json.writeObjectFieldStart(key);
        for (Shared shared : ofKind(kind, scenario)) {
            json.writeFieldName(shared.name());
            if (shared.belt().isPresent()) {
                Shared.Belt belt = shared.belt().get();
                json.writeStartObject();
                json.writeNumberField("length", belt.length());
                json.writeNumberField("speed", belt.speed());
                json.writeNumberField("spacing", belt.spacing());
                json.writeBooleanField("accumulating", belt.accumulating());
                json.writeEndObject();
            } else {
                // Only a resource's units reach a report.
                json.writeNumber(
                        kind == Shared.Kind.RESOURCE
                                ? shared.initial().getOrDefault("", 1.0).longValue()
                                : 0);
            }
        }
        json.writeEndObject();
    }

    private static List<Shared> ofKind(Shared.Kind kind, Scenario scenario) {
        return scenario.shared().values().stream()
                .filter(shared -> shared.kind() == kind)
                .toList();
    }

    private static void writeEmpty(JsonGenerator json, String name) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeEndObject();
    }
}
