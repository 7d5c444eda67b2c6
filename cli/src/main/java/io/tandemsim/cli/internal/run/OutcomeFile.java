package io.tandemsim.cli.internal.run;

import static io.tandemsim.cli.internal.files.JsonFile.endObject;
import static io.tandemsim.cli.internal.files.JsonFile.field;
import static io.tandemsim.cli.internal.files.JsonFile.list;
import static io.tandemsim.cli.internal.files.JsonFile.map;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.tandemsim.cli.internal.files.JsonFile;
import io.tandemsim.csp.FlowMap;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One federate's outcome, as its process passes it to the parent process. Every figure arrives exactly as it was sent.
 *
 * @param delivered how many entities arrived over each of the federate's outgoing links, by the link's index
 * @param inPackage the wall time that the federate spent in its simulation package
 * @param results empty if the federate failed and its package could give no results
 */
record OutcomeFile(Traffic traffic, Map<Integer, Long> delivered, Duration inPackage, Optional<Results> results) {
    /** Takes the outcome of a process that ran one federate. */
    static OutcomeFile of(Outcome outcome) {
        Map<Integer, Long> delivered = new HashMap<>();
        outcome.delivered().forEach((link, count) -> delivered.put(link.index(), count));
        return new OutcomeFile(
                outcome.traffic(),
                delivered,
                outcome.inPackage().values().stream().reduce(Duration.ZERO, Duration::plus),
                outcome.results().values().stream().findFirst());
    }

    void write(Path file) throws IOException {
        JsonFile.write(file, json -> {
            json.writeObjectFieldStart("traffic");
            json.writeNumberField("grants", traffic.grants());
            json.writeNumberField("nullMessages", traffic.nullMessages());
            json.writeNumberField("interactions", traffic.interactions());
            json.writeNumberField("bytes", traffic.bytes());
            json.writeNumberField("wireBytes", traffic.wireBytes());
            json.writeEndObject();
            json.writeObjectFieldStart("delivered");
            for (Map.Entry<Integer, Long> link : delivered.entrySet()) {
                json.writeNumberField(link.getKey().toString(), link.getValue());
            }
            json.writeEndObject();
            json.writeNumberField("inPackageNanos", inPackage.toNanos());
            json.writeFieldName("results");
            if (results.isPresent()) {
                writeResults(json, results.get());
            } else {
                json.writeNull();
            }
        });
    }

    static OutcomeFile read(Path file) throws IOException {
        return JsonFile.read(file, json -> {
            Traffic traffic = readTraffic(field(json, "traffic"));
            Map<Integer, Long> delivered = new HashMap<>();
            map(field(json, "delivered"), JsonParser::getLongValue)
                    .forEach((link, count) -> delivered.put(Integer.valueOf(link), count));
            Duration inPackage = Duration.ofNanos(field(json, "inPackageNanos").getLongValue());
            boolean none = field(json, "results").hasToken(JsonToken.VALUE_NULL);
            return new OutcomeFile(
                    traffic, delivered, inPackage, none ? Optional.empty() : Optional.of(readResults(json)));
        });
    }

    private static Traffic readTraffic(JsonParser json) throws IOException {
        Traffic traffic = new Traffic(
                field(json, "grants").getLongValue(),
                field(json, "nullMessages").getLongValue(),
                field(json, "interactions").getLongValue(),
                field(json, "bytes").getLongValue(),
                field(json, "wireBytes").getLongValue());
        return endObject(json, traffic);
    }

    private static void writeResults(JsonGenerator json, Results results) throws IOException {
        json.writeStartObject();
        json.writeNumberField("until", results.until());
        json.writeNumberField("events", results.events());
        writeList(json, "blocks", results.blocks(), OutcomeFile::writeBlock);
        writeList(json, "jams", results.jams(), OutcomeFile::writeJam);
        json.writeObjectFieldStart("notes");
        for (Map.Entry<String, String> note : results.notes().entrySet()) {
            json.writeStringField(note.getKey(), note.getValue());
        }
        json.writeEndObject();
        writeList(json, "shared", results.shared(), OutcomeFile::writeBlock);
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

    private static Results readResults(JsonParser json) throws IOException {
        Results results = new Results(
                field(json, "until").getLongValue(),
                field(json, "events").getLongValue(),
                list(field(json, "blocks"), OutcomeFile::readBlock),
                list(field(json, "jams"), OutcomeFile::readJam),
                map(field(json, "notes"), JsonParser::getText),
                list(field(json, "shared"), OutcomeFile::readBlock),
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
                map(field(json, "series"), OutcomeFile::readSeries));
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
