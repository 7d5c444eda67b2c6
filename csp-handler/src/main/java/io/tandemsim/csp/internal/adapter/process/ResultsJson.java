package io.tandemsim.csp.internal.adapter.process;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Timeline;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The results in a package's last {@code done}. A malformed value is an {@link IllegalArgumentException}. */
final class ResultsJson {
    private static final int MOST_POINTS = 10_000;
    private static final int LONGEST_NOTE = 1000;

    private ResultsJson() {}

    static Results read(JsonNode done, long until, List<Results.Jam> jams) {
        List<Results.Block> blocks = new ArrayList<>();
        for (Map.Entry<String, JsonNode> block : named(done.path("results"), "'results'")) {
            blocks.add(
                    block(block.getKey(), block.getValue(), done.path("series").path(block.getKey())));
        }
        Map<String, String> notes = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> note : named(done.path("notes"), "'notes'")) {
            String text = note.getValue().asText().replaceAll("\\p{Cc}", " ");
            notes.put(note.getKey(), text.substring(0, Math.min(text.length(), LONGEST_NOTE)));
        }
        return new Results(until, done.path("events").asLong(-1), blocks, jams, notes);
    }

    static ObjectNode write(Results results, Timeline time) {
        ObjectNode done = JsonValues.of("done").put("events", results.events()).put("warmup", true);
        ObjectNode blocks = done.putObject("results");
        ObjectNode series = done.putObject("series");
        for (Results.Block block : results.blocks()) {
            block.figures().forEach(blocks.putObject(block.name()).put("type", block.type())::putPOJO);
            series.putPOJO(block.name(), block.series());
        }
        done.putPOJO("notes", results.notes());
        done.putPOJO(
                "jams",
                results.jams().stream()
                        .map(jam -> Map.of(
                                "where",
                                jam.where(),
                                "since",
                                new BigDecimal(time.format(jam.since())),
                                "servers",
                                jam.servers()))
                        .toList());
        return done;
    }

    private static Results.Block block(String name, JsonNode node, JsonNode allSeries) {
        if (!node.isObject()) {
            throw new IllegalArgumentException("each block of 'results' must be a name, with an object of figures");
        }
        Map<String, Number> figures = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> figure : node.properties()) {
            JsonNode value = figure.getValue();
            if (figure.getKey().equals("type")) {
                continue;
            }
            if (!value.isNumber() && !value.isNull()) {
                throw new IllegalArgumentException(
                        "the figure '" + RecentLines.printable(figure.getKey()) + "' of " + name + " must be a number");
            }
            boolean count = value.isIntegralNumber() && value.canConvertToLong();
            figures.put(figure.getKey(), count ? (Number) value.longValue() : (Number) value.asDouble(Double.NaN));
        }
        Map<String, Results.Series> series = new LinkedHashMap<>();
        named(allSeries, "the 'series' of " + name).forEach(each -> series.put(each.getKey(), series(each.getValue())));
        return new Results.Block(name, JsonValues.name(node, "type", "block"), figures, series);
    }

    private static Results.Series series(JsonNode node) {
        double step = node.path("step").doubleValue();
        JsonNode values = node.path("values");
        if (!(step > 0 && Double.isFinite(step))
                || !values.isArray()
                || values.size() > MOST_POINTS
                || !values.valueStream().allMatch(value -> value.isNumber() || value.isNull())) {
            throw new IllegalArgumentException(
                    "a series needs a 'step' above 0, and at most " + MOST_POINTS + " numbers as its 'values'");
        }
        return new Results.Series(
                step,
                values.valueStream().map(value -> value.asDouble(Double.NaN)).toList());
    }

    private static Set<Map.Entry<String, JsonNode>> named(JsonNode node, String what) {
        if (!(node.isObject() || node.isNull() || node.isMissingNode())
                || !node.propertyStream().allMatch(entry -> JsonValues.isName(entry.getKey()))) {
            throw new IllegalArgumentException(what + " must be an object whose keys are names");
        }
        return node.properties();
    }
}
