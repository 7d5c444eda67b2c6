package io.tandemsim.cli.internal.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A {@code summary.json}, read back.
 *
 * @param time the unit, end and warm-up, by their keys
 * @param types the type of each figure's block
 * @param warnings what a reader must know of partial results
 */
public record SavedResult(
        String description,
        long seed,
        int replications,
        int firstReplication,
        Map<String, String> time,
        double wallSeconds,
        Map<Key, Sample> figures,
        Map<Key, String> types,
        List<String> warnings) {
    /** A figure of a block. */
    public record Key(String federate, String block, String figure) {
        /** The name by which a user chooses the figure, as in {@code Mill.cutter.wait.mean}. */
        public String fullName() {
            return (federate.equals(BlockStudy.SHARED) ? "" : federate + ".") + block + "." + figure;
        }
    }

    /** Reads the file, or the one in a folder of results. A folder with no whole results stands for its partial ones. */
    public static SavedResult read(Path path) {
        Path file = Files.isDirectory(path) ? summaryIn(path) : path;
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
        SavedResult result = of(summary);
        Path partial = file.resolveSibling(ResultFolder.partial(ResultFolder.SUMMARY));
        if (summary.path("partial").asBoolean()) {
            result.warnings.add(file + " is partial: " + extent(summary));
        } else if (!file.equals(path)
                && partial.toFile().lastModified() > file.toFile().lastModified()) {
            result.warnings.add("the latest run in " + path + " stopped short, so these are the results of an earlier"
                    + " one. To compare the latest, name " + partial);
        }
        return result;
    }

    private static Path summaryIn(Path folder) {
        Path whole = folder.resolve(ResultFolder.SUMMARY);
        Path partial = folder.resolve(ResultFolder.partial(ResultFolder.SUMMARY));
        return !Files.exists(whole) && Files.exists(partial) ? partial : whole;
    }

    /** Release 1.0.0 did not count the finished replications, but the times that its federates reached tell the same. */
    private static String extent(JsonNode summary) {
        boolean allAtEnd = summary.get("federates")
                .valueStream()
                .allMatch(federate -> plain(federate.path("until")).equals(plain(summary.at("/time/end"))));
        int finished = summary.path("replications_finished")
                .asInt(allAtEnd ? summary.path("replications").asInt(1) : 0);
        if (finished == 0) {
            return "its run stopped before the end, so its figures cover less time, and some may be missing. A difference"
                    + " says nothing about the models";
        }
        return "it has " + Formats.count(finished, "finished replication")
                + (summary.has("replications_asked")
                        ? " of the " + summary.get("replications_asked") + " asked for"
                        : "");
    }

    private static SavedResult of(JsonNode summary) {
        int replications = summary.path("replications").asInt(1);
        int first = summary.path("first_replication").asInt(1);
        String description = summary.path("name").asText() + ", seed " + summary.path("seed") + ", "
                + (replications == 1 && first > 1 ? "replication " + first : Formats.count(replications, "replication"))
                + summary.path("set")
                        .valueStream()
                        .map(setting -> ", " + setting.asText())
                        .collect(Collectors.joining())
                + (summary.path("partial").asBoolean() ? ", PARTIAL" : "");
        Map<String, String> time = new LinkedHashMap<>();
        List.of("unit", "end", "warmup")
                .forEach(key -> time.put(key, plain(summary.path("time").path(key))));
        SavedResult result = new SavedResult(
                description,
                summary.path("seed").asLong(),
                replications,
                first,
                time,
                summary.path("wall_seconds").asDouble(),
                new LinkedHashMap<>(),
                new HashMap<>(),
                new ArrayList<>());
        summary.get("federates")
                .forEachEntry((federate, results) -> results.path("blocks")
                        .forEachEntry((block, values) -> result.add(
                                federate,
                                block,
                                values.path("type").asText(),
                                values,
                                summary.path("intervals").path(federate).path(block))));
        summary.path("resources").forEachEntry((name, values) -> {
            JsonNode intervals = values instanceof ObjectNode resource && values.has("intervals")
                    ? resource.remove("intervals")
                    : MissingNode.getInstance();
            result.add(BlockStudy.SHARED, name, "resource", values, intervals);
        });
        return result;
    }

    private void add(String federate, String block, String type, JsonNode values, JsonNode intervals) {
        flatten("", values, (figure, value) -> {
            JsonNode each = intervals.path(figure).path("values");
            Key key = new Key(federate, block, figure);
            figures.put(
                    key,
                    new Sample((each.isArray() ? each.valueStream() : Stream.of(value))
                            .map(SavedResult::number)
                            .toList()));
            types.put(key, type);
        });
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

    private static String plain(JsonNode value) {
        return value.isNumber() ? value.decimalValue().stripTrailingZeros().toPlainString() : value.asText();
    }

    private static Number number(JsonNode value) {
        return value.isIntegralNumber() ? (Number) value.longValue() : (Number) value.asDouble(Double.NaN);
    }
}
