package io.tandemsim.cli.internal.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@code summary.json}, read back. */
public record SavedResult(
        String description, long seed, int replications, double wallSeconds, Map<Key, Sample> figures) {
    /** A figure of a block. */
    public record Key(String federate, String block, String figure) {}

    /** Reads the file, or the one in a folder of results. */
    public static SavedResult read(Path path) {
        Path file = Files.isDirectory(path) ? path.resolve(ResultFolder.SUMMARY) : path;
        Place place = new Place(file.toString(), 0);
        JsonNode summary;
        try {
            summary = new ObjectMapper().readTree(Files.readAllBytes(file));
        } catch (JsonProcessingException e) {
            throw new ScenarioException(place, "this is not the summary.json of a run", e);
        } catch (IOException e) {
            throw new ScenarioException(place, "cannot read results: " + FileErrors.describe(e), e);
        }
        if (summary.path("version").asInt() > SummaryWriter.VERSION) {
            throw new ScenarioException(
                    place, "format version " + summary.get("version") + " is newer than this Tandem. Upgrade Tandem");
        }
        if (!summary.has("wall_seconds") || !summary.path("federates").isObject()) {
            throw new ScenarioException(place, "this is not the summary.json of a run");
        }
        Map<Key, Sample> figures = new LinkedHashMap<>();
        summary.get("federates")
                .forEachEntry((federate, results) -> results.path("blocks")
                        .forEachEntry((block, values) -> flatten("", values, (figure, value) -> {
                            JsonNode each = summary.path("intervals")
                                    .path(federate)
                                    .path(block)
                                    .path(figure)
                                    .path("values");
                            figures.put(
                                    new Key(federate, block, figure),
                                    new Sample((each.isArray() ? each.valueStream() : Stream.of(value))
                                            .map(SavedResult::number)
                                            .toList()));
                        })));
        int replications = summary.path("replications").asInt(1);
        String description = summary.path("name").asText() + ", seed " + summary.path("seed") + ", "
                + Formats.count(replications, "replication")
                + summary.path("set")
                        .valueStream()
                        .map(setting -> ", " + setting.asText())
                        .collect(Collectors.joining())
                + (summary.path("partial").asBoolean() ? ", PARTIAL" : "");
        return new SavedResult(
                description,
                summary.path("seed").asLong(),
                replications,
                summary.path("wall_seconds").asDouble(),
                figures);
    }

    private static void flatten(String prefix, JsonNode group, BiConsumer<String, JsonNode> figure) {
        group.forEachEntry((name, value) -> {
            if (value.isObject()) {
                flatten(prefix + name + ".", value, figure);
            } else if (!value.isTextual()) {
                figure.accept(prefix + name, value);
            }
        });
    }

    private static Number number(JsonNode value) {
        return value.isIntegralNumber() ? (Number) value.longValue() : (Number) value.asDouble(Double.NaN);
    }
}
