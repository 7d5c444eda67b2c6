package io.tandemsim.cli.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a self-contained HTML page: a template's body, with the style sheet, the charts and their script inlined. */
public final class HtmlPage {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    /** How a chart draws its series. */
    public enum ChartStyle {
        LINES,
        BARS,
        POINTS,
        LOG_POINTS
    }

    /** A chart. Each of its series has a value for every x, or NaN. */
    public record Chart(
            String title,
            String xLabel,
            String yLabel,
            ChartStyle style,
            List<Double> x,
            Map<String, List<Double>> series) {}

    private HtmlPage() {}

    /**
     * Writes the page. The template escapes every value. Chart data is placed in an attribute, so it is escaped too.
     */
    public static void write(Path file, String template, String title, Map<String, Object> content) throws IOException {
        Map<String, Object> page = new HashMap<>(content);
        page.put("title", title);
        page.put("style", Resources.text(UPLOT + "dist/uPlot.min.css") + Resources.text("page.css"));
        page.put(
                "script",
                "/* uPlot: " + Resources.text(UPLOT + "LICENSE") + "*/\n"
                        + Resources.text(UPLOT + "dist/uPlot.iife.min.js") + Resources.text("charts.js"));
        Files.writeString(
                file,
                Mustache.compiler()
                        .withLoader(name ->
                                new StringReader(Resources.text((name.equals("body") ? template : name) + ".html")))
                        .compile(Resources.text("page.html"))
                        .execute(page));
    }

    /** Returns the values that the template {@code chart.html} needs. */
    public static Map<String, Object> chart(Chart chart) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("look", chart.style.name());
            json.writeStringField("x", chart.xLabel);
            json.writeStringField("y", chart.yLabel);
            json.writeFieldName("names");
            json.writeArray(chart.series.keySet().toArray(String[]::new), 0, chart.series.size());
            json.writeFieldName("data");
            json.writeRawValue(Stream.concat(Stream.of(chart.x), chart.series.values().stream())
                    .map(HtmlPage::numbers)
                    .collect(Collectors.joining(",", "[", "]")));
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Map.of("caption", chart.title, "json", text.toString());
    }

    /**
     * Returns the values that the template {@code table.html} needs. A heading starts with {@code <} or {@code >}, as
     * in a {@link TextTable}.
     */
    public static Map<String, Object> table(List<String> headings, List<List<Cell>> rows) {
        return Map.of(
                "headings",
                        headings.stream()
                                .map(heading -> Map.of("text", heading.substring(1), "side", side(heading)))
                                .toList(),
                "rows",
                        rows.stream()
                                .map(row -> Map.of(
                                        "cells",
                                        IntStream.range(0, row.size())
                                                .mapToObj(i -> row.get(i).view(side(headings.get(i))))
                                                .toList()))
                                .toList());
    }

    /** A table's cell, with a bar behind it if it has a share above 0. */
    public record Cell(String text, double share) {
        public static Cell of(String text) {
            return new Cell(text, 0);
        }

        public static Cell percent(double share) {
            return new Cell(Double.isNaN(share) ? "-" : Formats.percent(share), share);
        }

        private Map<String, Object> view(String side) {
            return Map.of("text", text, "side", side, "bar", Math.round(100 * Math.min(1, share)));
        }
    }

    private static String side(String heading) {
        return heading.startsWith("<") ? "left" : "right";
    }

    private static String numbers(List<Double> values) {
        return values.stream()
                .map(value -> Double.isFinite(value) ? Float.toString(value.floatValue()) : "null")
                .collect(Collectors.joining(",", "[", "]"));
    }
}
