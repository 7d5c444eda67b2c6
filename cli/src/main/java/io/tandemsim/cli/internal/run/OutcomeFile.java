package io.tandemsim.cli.internal.run;

import static io.tandemsim.cli.internal.files.JsonFile.field;
import static io.tandemsim.cli.internal.files.JsonFile.map;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.tandemsim.cli.internal.files.JsonFile;
import io.tandemsim.cli.internal.study.OutcomeJson;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Traffic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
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
            OutcomeJson.writeTraffic(json, traffic);
            json.writeObjectFieldStart("delivered");
            for (Map.Entry<Integer, Long> link : delivered.entrySet()) {
                json.writeNumberField(link.getKey().toString(), link.getValue());
            }
            json.writeEndObject();
            json.writeNumberField("inPackageNanos", inPackage.toNanos());
            json.writeFieldName("results");
            if (results.isPresent()) {
                OutcomeJson.writeResults(json, results.get());
            } else {
                json.writeNull();
            }
        });
    }

    static OutcomeFile read(Path file) throws IOException {
        return JsonFile.read(file, json -> {
            Traffic traffic = OutcomeJson.readTraffic(field(json, "traffic"));
            Map<Integer, Long> delivered = new HashMap<>();
            map(field(json, "delivered"), JsonParser::getLongValue)
                    .forEach((link, count) -> delivered.put(Integer.valueOf(link), count));
            Duration inPackage = Duration.ofNanos(field(json, "inPackageNanos").getLongValue());
            boolean none = field(json, "results").hasToken(JsonToken.VALUE_NULL);
            return new OutcomeFile(
                    traffic,
                    delivered,
                    inPackage,
                    none ? Optional.empty() : Optional.of(OutcomeJson.readResults(json)));
        });
    }
}
