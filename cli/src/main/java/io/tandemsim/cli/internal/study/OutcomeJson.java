package io.tandemsim.cli.internal.study;

import static io.tandemsim.cli.internal.files.JsonFile.endObject;
import static io.tandemsim.cli.internal.files.JsonFile.field;
import static io.tandemsim.cli.internal.files.JsonFile.list;
import static io.tandemsim.cli.internal.files.JsonFile.map;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import io.tandemsim.csp.FlowMap;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Writes and reads the parts of an outcome as JSON, with every figure exact. */
public final class OutcomeJson {
    private OutcomeJson() {}

    public static void writeTraffic(JsonGenerator json, Traffic traffic) throws IOException {
        json.writeObjectFieldStart("traffic");
        json.writeNumberField("grants", traffic.grants());
        json.writeNumberField("nullMessages", traffic.nullMessages());
        json.writeNumberField("interactions", traffic.interactions());
        json.writeNumberField("bytes", traffic.bytes());
        json.writeNumberField("wireBytes", traffic.wireBytes());
        json.writeEndObject();
    }

    public static Traffic readTraffic(JsonParser json) throws IOException {
        Traffic traffic = new Traffic(
                field(json, "grants").getLongValue(),
                field(json, "nullMessages").getLongValue(),
                field(json, "interactions").getLongValue(),
                field(json, "bytes").getLongValue(),
                field(json, "wireBytes").getLongValue());
        return endObject(json, traffic);
    }

    public static void writeResults(JsonGenerator json, Results results) throws IOException {
        json.writeStartObject();
        json.writeNumberField("until", results.until());
        json.writeNumberField("events", results.events());
        writeList(json, "blocks", results.blocks(), OutcomeJson::writeBlock);
        writeList(json, "jams", results.jams(), OutcomeJson::writeJam);
        json.writeObjectFieldStart("notes");
        for (Map.Entry<String, String> note : results.notes().entrySet()) {
            json.writeStringField(note.getKey(), note.getValue());
        }
        json.writeEndObject();
        writeList(json, "shared", results.shared(), OutcomeJson::writeBlock);
        writeFlowMap(json, results.flowMap());
        json.writeEndObject();
    }

    /** Writes one element of a list. It is called on the thread that writes the file. */
    private interface ElementWriter<T> {
        void write(JsonGenerator json, T element) throws IOException;
    }

    private static <T> void writeList(JsonGenerator json, String name, List<T> elements, ElementWriter<T> writer)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (T element : elements) {
            writer.write(json, element);
        }
        json.writeEndArray();
    }

    private static void writeFlowMap(JsonGenerator json, FlowMap map) throws IOException {
        writeList(json, "flows", map.flows(), (out, flow) -> {
            out.writeStartObject();
            out.writeStringField("from", flow.from());
            out.writeStringField("to", flow.to());
            out.writeStringField("entity", flow.entity());
            out.writeNumberField("count", flow.count());
            out.writeNumberField("lost", flow.lost());
            out.writeNumberField("blocked", flow.blocked());
            out.writeEndObject();
        });
        writeList(json, "dependencies", map.dependencies(), (out, dependency) -> {
            out.writeStartObject();
            out.writeStringField("waiter", dependency.waiter());
            out.writeStringField("awaited", dependency.awaited());
            out.writeEndObject();
        });
        writeList(json, "parts", map.parts(), (out, part) -> {
            out.writeStartObject();
            out.writeStringField("assembly", part.assembly());
            out.writeStringField("entity", part.entity());
            out.writeNumberField("number", part.number());
            out.writeEndObject();
        });
    }

    private static FlowMap readFlowMap(JsonParser json) throws IOException {
        return new FlowMap(
                list(
                        field(json, "flows"),
                        in -> endObject(
                                in,
                                new FlowMap.Flow(
                                        field(in, "from").getText(),
                                        field(in, "to").getText(),
                                        field(in, "entity").getText(),
                                        field(in, "count").getLongValue(),
                                        field(in, "lost").getLongValue(),
                                        field(in, "blocked").getDoubleValue()))),
                list(
                        field(json, "dependencies"),
                        in -> endObject(
                                in,
                                new FlowMap.Dependency(
                                        field(in, "waiter").getText(),
                                        field(in, "awaited").getText()))),
                list(
                        field(json, "parts"),
                        in -> endObject(
                                in,
                                new FlowMap.Part(
                                        field(in, "assembly").getText(),
                                        field(in, "entity").getText(),
                                        field(in, "number").getIntValue()))));
    }

    public static Results readResults(JsonParser json) throws IOException {
        Results results = new Results(
                field(json, "until").getLongValue(),
                field(json, "events").getLongValue(),
                list(field(json, "blocks"), OutcomeJson::readBlock),
                list(field(json, "jams"), OutcomeJson::readJam),
                map(field(json, "notes"), JsonParser::getText),
                list(field(json, "shared"), OutcomeJson::readBlock),
                readFlowMap(json));
        return endObject(json, results);
    }

    private static void writeBlock(JsonGenerator json, Results.Block block) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", block.name());
        json.writeStringField("type", block.type());
        json.writeObjectFieldStart("figures");
        for (Map.Entry<String, Number> figure : block.figures().entrySet()) {
            json.writePOJOField(figure.getKey(), figure.getValue());
        }
        json.writeEndObject();
        json.writeObjectFieldStart("series");
        for (Map.Entry<String, Results.Series> series : block.series().entrySet()) {
            json.writeObjectFieldStart(series.getKey());
            json.writeNumberField("step", series.getValue().step());
            json.writeArrayFieldStart("values");
            for (double value : series.getValue().values()) {
                json.writeNumber(value);
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static Results.Block readBlock(JsonParser json) throws IOException {
        Results.Block block = new Results.Block(
                field(json, "name").getText(),
                field(json, "type").getText(),
                map(field(json, "figures"), JsonParser::getNumberValue),
                map(field(json, "series"), OutcomeJson::readSeries));
        return endObject(json, block);
    }

    private static Results.Series readSeries(JsonParser json) throws IOException {
        Results.Series series = new Results.Series(
                field(json, "step").getDoubleValue(), list(field(json, "values"), JsonParser::getDoubleValue));
        return endObject(json, series);
    }

    private static void writeJam(JsonGenerator json, Results.Jam jam) throws IOException {
        json.writeStartObject();
        json.writeStringField("where", jam.where());
        json.writeNumberField("since", jam.since());
        json.writeArrayFieldStart("servers");
        for (List<String> targets : jam.servers()) {
            json.writeArray(targets.toArray(String[]::new), 0, targets.size());
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static Results.Jam readJam(JsonParser json) throws IOException {
        Results.Jam jam = new Results.Jam(
                field(json, "where").getText(),
                field(json, "since").getLongValue(),
                list(field(json, "servers"), targets -> list(targets, JsonParser::getText)));
        return endObject(json, jam);
    }
}
