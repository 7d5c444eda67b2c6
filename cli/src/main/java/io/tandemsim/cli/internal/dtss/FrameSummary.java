package io.tandemsim.cli.internal.dtss;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tandemsim.cli.internal.text.Json;
import io.tandemsim.dtss.FrameReport;
import io.tandemsim.dtss.World;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Map;

/** Writes the results of a time-stepped run as JSON. */
final class FrameSummary {
    private static final int VERSION = 1;

    private FrameSummary() {}

    static String of(World world, NodeOptions options, FrameReport report) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = Json.writer(text)) {
            json.writeStartObject();
            json.writeNumberField("version", VERSION);
            json.writeStringField("name", world.name());
            json.writeStringField("transport", options.transportName());
            json.writeBooleanField("realtime", options.realTime);
            json.writeNumberField("objects", world.actors().size());
            json.writeNumberField("frames", world.frames());
            json.writeStringField("digest", report.digest());
            timing(json, report.worst());
            json.writeObjectFieldStart("nodes");
            for (Map.Entry<String, FrameReport.Timing> node : report.nodes().entrySet()) {
                json.writeObjectFieldStart(node.getKey());
                timing(json, node.getValue());
                json.writeEndObject();
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        return text + "\n";
    }

    static double millis(Duration time) {
        return time.toNanos() / 1e6;
    }

    private static void timing(JsonGenerator json, FrameReport.Timing timing) throws IOException {
        json.writeNumberField("wall_seconds", timing.wallTime().toNanos() / 1e9);
        json.writeNumberField("late_frames", timing.lateFrames());
        json.writeObjectFieldStart("frame_ms");
        json.writeNumberField("p50", millis(timing.median()));
        json.writeNumberField("p90", millis(timing.p90()));
        json.writeNumberField("p99", millis(timing.p99()));
        json.writeNumberField("max", millis(timing.longest()));
        json.writeEndObject();
    }
}
