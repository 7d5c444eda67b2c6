package io.tandemsim.cli.internal.run;

import static io.tandemsim.cli.internal.files.JsonFile.endObject;
import static io.tandemsim.cli.internal.files.JsonFile.field;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.JsonFile;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code replications.jsonl}: a line that says what was run, and then a line for each replication as it finishes.
 * It holds every figure exactly, so the summary and the report can be rebuilt from it. Any thread may add to it.
 */
final class ReplicationLog implements AutoCloseable {
    private static final int VERSION = 1;

    private final ResultFolder folder;
    private final Scenario scenario;
    private final List<String> settings;
    private final TransportOption transport;
    private final Consumer<String> warn;
    private @Nullable FileOutputStream out;
    private boolean closed;

    /** The file is made when the first replication finishes. If it cannot be written, {@code warn} is told. */
    ReplicationLog(
            ResultFolder folder,
            Scenario scenario,
            List<String> settings,
            TransportOption transport,
            Consumer<String> warn) {
        this.folder = folder;
        this.scenario = scenario;
        this.settings = settings;
        this.transport = transport;
        this.warn = warn;
    }

    /** Adds a finished replication. {@code number} is the one that {@code --replication} takes. */
    void add(int number, Outcome outcome) {
        try {
            append(JsonFile.line(json -> writeReplication(json, number, outcome)));
        } catch (IOException e) {
            close();
            folder.drop(ResultFolder.REPLICATIONS);
            warn.accept(FileErrors.cannot("write " + ResultFolder.REPLICATIONS, e)
                            .getMessage() + ". The run goes on without it");
        }
    }

    /** Makes sure that what has been added would survive a power cut. */
    synchronized void sync() throws IOException {
        if (out != null && !closed) {
            out.getFD().sync();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (out != null) {
            Daemons.closeQuietly(out);
        }
    }

    /** Reads the outcomes of a scenario's replications, by number. A last line that a crash has cut short is left out. */
    static SortedMap<Integer, Outcome> read(Path file, Scenario scenario) throws IOException {
        SortedMap<Integer, Outcome> outcomes = new TreeMap<>();
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            String header = Objects.requireNonNullElse(lines.readLine(), "");
            if (JsonFile.parse(header, json -> field(json, "version").getIntValue()) != VERSION) {
                throw new IOException(file + " is from a newer Tandem");
            }
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                try {
                    JsonFile.parse(line, json -> readReplication(json, scenario, outcomes));
                } catch (JsonProcessingException e) {
                    if (lines.readLine() != null) {
                        throw FileErrors.cannot("read " + file, e);
                    }
                }
            }
        }
        return outcomes;
    }

    private synchronized void append(String line) throws IOException {
        if (closed) {
            return;
        }
        if (out == null) {
            out = new FileOutputStream(
                    folder.stageInPlace(ResultFolder.REPLICATIONS).toFile());
            out.write((JsonFile.line(this::writeHeader) + "\n").getBytes(UTF_8));
        }
        out.write((line + "\n").getBytes(UTF_8));
    }

    private void writeHeader(JsonGenerator json) throws IOException {
        json.writeNumberField("version", VERSION);
        json.writeStringField("name", scenario.name());
        json.writeNumberField("seed", scenario.seed());
        json.writeNumberField("replications", scenario.replications());
        json.writeFieldName("set");
        json.writeArray(settings.toArray(String[]::new), 0, settings.size());
        json.writeStringField("unit", scenario.time().unit());
        json.writeStringField("end", scenario.time().format(scenario.time().end()));
        json.writeStringField("warmup", scenario.time().format(scenario.time().warmup()));
        json.writeStringField("resolution", scenario.time().format(1));
        json.writeStringField("transport", transport.toString());
    }

    private static void writeReplication(JsonGenerator json, int number, Outcome outcome) throws IOException {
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

    private static Outcome readReplication(JsonParser json, Scenario scenario, Map<Integer, Outcome> outcomes)
            throws IOException {
        int number = field(json, "replication").getIntValue();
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
        Outcome outcome =
                endObject(json, new Outcome(sync, wallTime, results, delivered, traffic, inPackage, Optional.empty()));
        outcomes.put(number, outcome);
        return outcome;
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
