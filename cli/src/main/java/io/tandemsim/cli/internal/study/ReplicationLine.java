package io.tandemsim.cli.internal.study;

import static io.tandemsim.cli.internal.files.JsonFile.endObject;
import static io.tandemsim.cli.internal.files.JsonFile.field;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import io.tandemsim.cli.internal.files.JsonFile;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** One replication as a line of {@code replications.jsonl}. */
final class ReplicationLine {
    private ReplicationLine() {}

    static String of(int number, Outcome outcome) throws IOException {
        return JsonFile.line(json -> write(json, number, outcome));
    }

    /** The replication's number, or nothing if the line has been cut short or is otherwise not JSON. */
    static OptionalInt numberIn(String line) {
        try {
            return JsonFile.parse(line, json -> {
                int number = field(json, "replication").getIntValue();
                while (json.nextFieldName() != null) {
                    json.nextToken();
                    json.skipChildren();
                }
                return OptionalInt.of(number);
            });
        } catch (IOException e) {
            return OptionalInt.empty();
        }
    }

    static Outcome read(String line, Scenario scenario) throws IOException {
        try {
            return JsonFile.parse(line, json -> read(json, scenario));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static void write(JsonGenerator json, int number, Outcome outcome) throws IOException {
        json.writeNumberField("replication", number);
        json.writeStringField("sync", outcome.sync().map(Sync::name).orElse(""));
        json.writeNumberField("wallNanos", outcome.wallTime().toNanos());
        OutcomeJson.writeTraffic(json, outcome.traffic());
        json.writeObjectFieldStart("delivered");
        for (Map.Entry<Link, Long> link : outcome.delivered().entrySet()) {
            json.writeNumberField(Integer.toString(link.getKey().index()), link.getValue());
        }
        json.writeEndObject();
        json.writeObjectFieldStart("inPackageNanos");
        for (Map.Entry<Federate, Duration> federate : outcome.inPackage().entrySet()) {
            json.writeNumberField(federate.getKey().name(), federate.getValue().toNanos());
        }
        json.writeEndObject();
        json.writeObjectFieldStart("results");
        for (Map.Entry<Federate, Results> federate : outcome.results().entrySet()) {
            json.writeFieldName(federate.getKey().name());
            OutcomeJson.writeResults(json, federate.getValue());
        }
        json.writeEndObject();
    }

    private static Outcome read(JsonParser json, Scenario scenario) throws IOException {
        field(json, "replication");
        Optional<Sync> sync = Optional.of(field(json, "sync").getText())
                .filter(name -> !name.isEmpty())
                .map(Sync::valueOf);
        Duration wallTime = Duration.ofNanos(field(json, "wallNanos").getLongValue());
        Traffic traffic = OutcomeJson.readTraffic(field(json, "traffic"));
        Map<Link, Long> delivered = new HashMap<>();
        JsonFile.map(field(json, "delivered"), JsonParser::getLongValue)
                .forEach((index, count) -> delivered.put(scenario.links().get(Integer.parseInt(index)), count));
        Map<Federate, Duration> inPackage =
                byFederate(field(json, "inPackageNanos"), scenario, in -> Duration.ofNanos(in.getLongValue()));
        Map<Federate, Results> results = byFederate(field(json, "results"), scenario, OutcomeJson::readResults);
        return endObject(json, new Outcome(sync, wallTime, results, delivered, traffic, inPackage, Optional.empty()));
    }

    private static <T> Map<Federate, T> byFederate(JsonParser json, Scenario scenario, JsonFile.ValueReader<T> value)
            throws IOException {
        Map<Federate, T> values = new LinkedHashMap<>();
        for (Map.Entry<String, T> each : JsonFile.map(json, value).entrySet()) {
            Federate federate = scenario.federates().get(each.getKey());
            if (federate == null) {
                throw new IOException("the scenario has no federate " + each.getKey());
            }
            values.put(federate, each.getValue());
        }
        return values;
    }
}
