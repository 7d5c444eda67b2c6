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
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a self-contained HTML page: a template's body, with the style sheet, the charts and their script inlined. */
public final class HtmlPage {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private static final Pattern PADDING = Pattern.compile("(?<= ) | (?= *$)");

    /** How a chart draws its series. */
    public enum ChartStyle {
        LINES,
        BARS,
        POINTS,
        LOG_POINTS,
        /** Three series: a point, and the low and high ends of a line through it. */
        INTERVALS
    }

    /** A chart. Each of its series has a value for every x, or NaN. */
    public record Chart(
            String title,
            String xLabel,
            String yLabel,
            ChartStyle style,
            List<Double> x,
            Map<String, List<Double>> series,
            Optional<TimeAxis> time) {
        /** A chart whose x is not simulated time. */
        public Chart(
                String title,
                String xLabel,
                String yLabel,
                ChartStyle style,
                List<Double> x,
                Map<String, List<Double>> series) {
            this(title, xLabel, yLabel, style, x, series, Optional.empty());
        }
    }

    /**
     * An axis of simulated time, in the scenario's units.
     *
     * @param start the date and time at 0, if the axis is to show the calendar
     */
    public record TimeAxis(double warmup, double end, Optional<LocalDateTime> start, long secondsInUnit) {}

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
            if (chart.time.isPresent()) {
                writeTimeAxis(json, chart.time.get());
            }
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
            // A page collapses ordinary spaces, so those that line digits up become spaces as wide as a digit.
            String shown = side.equals("right") ? PADDING.matcher(text).replaceAll("\u2007") : text;
            return Map.of("text", shown, "side", side, "bar", Math.round(100 * Math.min(1, share)));
        }
    }

    /** The start is written as if it were in UTC, and drawn so, so that the reader's time zone does not move it. */
    private static void writeTimeAxis(JsonGenerator json, TimeAxis axis) throws IOException {
        json.writeNumberField("warmup", axis.warmup);
        json.writeNumberField("end", axis.end);
        if (axis.start.isPresent()) {
            json.writeNumberField("start", axis.start.get().toEpochSecond(ZoneOffset.UTC));
            json.writeNumberField("seconds", axis.secondsInUnit);
        }
    }

    /** A float has digits enough for a chart and keeps the page small, but cannot hold every double. */
    private static String number(double value) {
        if (!Double.isFinite(value)) {
            return "null";
        }
        float brief = (float) value;
        return value == 0 || (Float.isFinite(brief) && Math.abs(brief) >= Float.MIN_NORMAL)
                ? Float.toString(brief)
                : Double.toString(value);
    }

    private static String side(String heading) {
        return heading.startsWith("<") ? "left" : "right";
    }

    private static String numbers(List<Double> values) {
        return values.stream().map(HtmlPage::number).collect(Collectors.joining(",", "[", "]"));
    }
}
