package io.tandemsim.cli.internal.study;

import static io.tandemsim.cli.internal.files.JsonFile.field;
import static io.tandemsim.cli.internal.files.JsonFile.list;
import static io.tandemsim.cli.internal.files.JsonFile.map;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.JsonFile;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.Coupling;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.text.TerminalText;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.internal.admission.AgreedSettings;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Shared;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The first line of {@code replications.jsonl}, which says what was run.
 *
 * @param range the replications that were asked for
 * @param settings the values that {@code --set} changed
 * @param outline the {@link ScenarioOutline}
 * @param agreed the values on which partners must agree
 * @param federates all of the scenario's, in its order
 */
record StudyHeader(
        ReplicationRange range,
        List<String> settings,
        TransportOption transport,
        String outline,
        Map<String, String> agreed,
        Map<String, FederateEntry> federates) {
    private static final int VERSION = 1;
    private static final int MOST_DIFFERENCES = 8;

    /** {@code here} are the federates whose results the file is to hold. */
    static StudyHeader of(Report.Subject subject, Collection<Federate> here) throws IOException {
        Scenario scenario = subject.scenario();
        Map<Federate, List<Lookahead>> outgoing = subject.coupling().lookaheads().stream()
                .collect(Collectors.groupingBy(each -> each.link().from()));
        Set<Federate> own = new HashSet<>(here);
        Map<String, FederateEntry> federates = new LinkedHashMap<>();
        for (Federate federate : scenario.federates().values()) {
            String checksum = own.contains(federate) ? ModelChecksum.of(federate) : "";
            federates.put(
                    federate.name(),
                    new FederateEntry(federate.keyword(), checksum, List.of(), List.of())
                            .coupled(
                                    outgoing.getOrDefault(federate, List.of()),
                                    subject.coupling().shared().getOrDefault(federate, List.of())));
        }
        return new StudyHeader(
                new ReplicationRange(scenario.streams().replication(), subject.asked()),
                subject.settings(),
                subject.transport(),
                ScenarioOutline.of(scenario),
                AgreedSettings.ofAllReplications(scenario),
                federates);
    }

    StudyHeader with(ReplicationRange other) {
        return new StudyHeader(other, settings, transport, outline, agreed, federates);
    }

    StudyHeader with(List<String> otherSettings, Map<String, FederateEntry> otherFederates) {
        return new StudyHeader(range, otherSettings, transport, outline, agreed, otherFederates);
    }

    /** The names of the federates whose results the file holds. */
    List<String> holders() {
        return federates.entrySet().stream()
                .filter(each -> each.getValue().hasResults())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Says how another study differs from this one, in a line for each difference. Empty if their replications belong together. */
    Optional<String> difference(String ours, StudyHeader other, String theirs) {
        Stream<String> values = Stream.concat(agreed.keySet().stream(), other.agreed.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(agreed.get(key), other.agreed.get(key)))
                .map(key -> key + ": " + ours + " has " + orNone(agreed.get(key)) + ", but " + theirs + " has "
                        + orNone(other.agreed.get(key)));
        Stream<String> models = holders().stream()
                .filter(name ->
                        other.federates.containsKey(name) && other.entry(name).hasResults())
                .filter(name -> !entry(name).checksum().equals(other.entry(name).checksum()))
                .map(name -> "the model, data or settings of " + name + " differ" + changes(ours, other, theirs));
        String lines = Stream.concat(values, models)
                .limit(MOST_DIFFERENCES)
                .map(line -> "\n  " + TerminalText.oneLine(line))
                .collect(Collectors.joining());
        return Optional.of(lines).filter(text -> !text.isEmpty());
    }

    FederateEntry entry(String federate) {
        return requireNonNull(federates.get(federate));
    }

    /** What was run, from this header alone. Errors are blamed on {@code source}. */
    Report.Subject subject(String source) throws IOException {
        Map<String, String> keywords = new LinkedHashMap<>();
        federates.forEach((name, entry) -> keywords.put(name, entry.keyword()));
        Scenario scenario = ScenarioOutline.read(outline, keywords, source).replication(range.first());
        List<Lookahead> lookaheads = new ArrayList<>();
        Map<Federate, List<Shared>> shared = new LinkedHashMap<>();
        try {
            for (Federate federate : scenario.federates().values()) {
                FederateEntry entry = entry(federate.name());
                entry.lookaheads()
                        .forEach(each -> lookaheads.add(new Lookahead(
                                scenario.links().get(each.link()), each.ticks(), each.derived(), each.origin())));
                shared.put(
                        federate,
                        entry.shares().stream()
                                .map(scenario.shared()::get)
                                .filter(Objects::nonNull)
                                .toList());
            }
        } catch (IndexOutOfBoundsException e) {
            throw new ScenarioException(new Place(source, 1), "this line names a link that the scenario lacks", e);
        }
        lookaheads.sort(Comparator.comparingInt(each -> each.link().index()));
        return new Report.Subject(scenario, range.count(), settings, transport, new Coupling(lookaheads, shared));
    }

    String line() throws IOException {
        return JsonFile.line(json -> {
            json.writeNumberField("version", VERSION);
            json.writeNumberField("first", range.first());
            json.writeNumberField("replications", range.count());
            json.writeFieldName("set");
            json.writeArray(settings.toArray(String[]::new), 0, settings.size());
            json.writeStringField("transport", transport.toString());
            json.writeFieldName("scenario");
            json.writeRawValue(outline);
            json.writeObjectFieldStart("agreed");
            for (Map.Entry<String, String> value : agreed.entrySet()) {
                json.writeStringField(value.getKey(), value.getValue());
            }
            json.writeEndObject();
            json.writeObjectFieldStart("federates");
            for (Map.Entry<String, FederateEntry> federate : federates.entrySet()) {
                json.writeFieldName(federate.getKey());
                federate.getValue().write(json);
            }
            json.writeEndObject();
        });
    }

    static StudyHeader read(String line, Place place) {
        try {
            return JsonFile.parse(line, json -> read(json, place));
        } catch (IOException | IllegalArgumentException e) {
            throw new ScenarioException(
                    place, "this is not the first line of a " + ResultFolder.REPLICATIONS + " that Tandem wrote", e);
        }
    }

    private static StudyHeader read(JsonParser json, Place place) throws IOException {
        int version = field(json, "version").getIntValue();
        if (version > VERSION) {
            throw new ScenarioException(
                    place, "format version " + version + " is newer than this Tandem. Upgrade Tandem");
        }
        ReplicationRange range = new ReplicationRange(
                field(json, "first").getIntValue(), field(json, "replications").getIntValue());
        if (range.first() < 1 || range.count() < 1 || range.count() > ReplicationRange.MOST || range.last() < 1) {
            throw new IOException("impossible replications");
        }
        return new StudyHeader(
                range,
                list(field(json, "set"), JsonParser::getText),
                TransportOption.valueOf(field(json, "transport").getText().toUpperCase(Locale.ROOT)),
                JsonFile.text(field(json, "scenario")),
                map(field(json, "agreed"), JsonParser::getText),
                map(field(json, "federates"), FederateEntry::read));
    }

    private String changes(String ours, StudyHeader other, String theirs) {
        return settings.equals(other.settings)
                ? ""
                : ". For --set, " + ours + " has " + orNone(String.join(" ", settings)) + ", and " + theirs + " has "
                        + orNone(String.join(" ", other.settings));
    }

    private static String orNone(@Nullable String value) {
        return value == null || value.isEmpty() ? "none" : value;
    }
}
