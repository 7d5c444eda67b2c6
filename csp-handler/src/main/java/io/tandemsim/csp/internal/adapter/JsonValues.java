package io.tandemsim.csp.internal.adapter;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Times and names as JSON. A malformed value is an {@link IllegalArgumentException}. */
public final class JsonValues {

    public static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
            .build();

    private static final int LONGEST_NAME = 200;
    private static final Pattern NAME = Pattern.compile("\\P{Cc}{1," + LONGEST_NAME + "}");

    /** Below this many ticks, a division of doubles is out by less than a thousandth of a tick. */
    private static final double TICKS_EXACT_IN_DOUBLES = 1e12;

    private final BigDecimal resolution;
    private final double roughResolution;

    public JsonValues(Scenario scenario) {
        this.resolution = scenario.time().resolution();
        this.roughResolution = resolution.doubleValue();
    }

    public static ObjectNode of(String type) {
        return JSON.createObjectNode().put("type", type);
    }

    public static String line(JsonNode message) {
        try {
            return JSON.writeValueAsString(message) + "\n";
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a tree can always be written", e);
        }
    }

    /** Writers on Windows often start a stream with a byte-order mark. */
    public static String withoutMark(String line) {
        return line.startsWith("\uFEFF") ? line.substring(1) : line;
    }

    public static String name(JsonNode message, String field) {
        JsonNode value = message.path(field);
        if (value.isTextual() && isPrintableAscii(value.textValue(), LONGEST_NAME)) {
            return value.textValue();
        }
        if (!value.isTextual() || !isName(value.textValue())) {
            throw new IllegalArgumentException("'" + field + "' must be a name");
        }
        return Normalizer.normalize(value.asText(), Normalizer.Form.NFC);
    }

    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** Whether a text has from 1 to {@code longest} characters, all of them printable ASCII. */
    public static boolean isPrintableAscii(String text, int longest) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= longest;
    }

    public static String name(JsonNode message, String field, String otherwise) {
        return message.hasNonNull(field) && !message.get(field).asText().isEmpty() ? name(message, field) : otherwise;
    }

    public BigDecimal time(long ticks) {
        return resolution.multiply(BigDecimal.valueOf(ticks)).stripTrailingZeros();
    }

    /** The same time as a JSON number. */
    public String text(long ticks) {
        return time(ticks).toPlainString();
    }

    /** Puts a time in a field, and its step in the field that goes with it. */
    public ObjectNode put(ObjectNode message, String field, LogicalTime time) {
        return message.put(field, time(time.ticks())).put(stepField(field), time.step());
    }

    public PackageEvent.Stamp stamp(JsonNode message, String field) {
        JsonNode step = message.path(stepField(field));
        if (!step.isMissingNode() && !(step.isInt() && step.intValue() >= 0)) {
            throw new IllegalArgumentException("'" + stepField(field) + "' must be a whole number from 0");
        }
        return new PackageEvent.Stamp(
                ticks(message, field), step.isMissingNode() ? OptionalInt.empty() : OptionalInt.of(step.intValue()));
    }

    public LogicalTime logicalTime(JsonNode message, String field) {
        PackageEvent.Stamp stamp = stamp(message, field);
        return new LogicalTime(stamp.ticks(), stamp.step().orElse(0));
    }

    /** The nearest tick. The size is judged first, since dividing a number with a vast exponent would take for ever. */
    public long ticks(JsonNode message, String field) {
        JsonNode value = message.path(field);
        double roughly = value.doubleValue() / roughResolution;
        if (!value.isNumber() || !(roughly >= 0)) {
            throw new IllegalArgumentException("'" + field + "' must be a time: a number from 0");
        }
        if (roughly < TICKS_EXACT_IN_DOUBLES && Math.abs(roughly - Math.rint(roughly)) < 0.49) {
            return Math.round(roughly);
        }
        if (roughly > 2.0 * Timeline.MOST_TICKS) {
            return 2 * Timeline.MOST_TICKS;
        }
        return value.decimalValue().divide(resolution, 0, RoundingMode.HALF_UP).longValueExact();
    }

    /** The link, among those from a federate, that takes a type of entity to another. */
    public static Link link(List<Link> outgoing, String to, EntityType type) {
        for (Link link : outgoing) {
            if (link.to().name().equals(to) && link.entity().name().equals(type.name())) {
                return link;
            }
        }
        throw new IllegalArgumentException(
                "there is no link for " + type.name() + " to '" + to + "'. Its links are " + outgoing);
    }

    private static String stepField(String field) {
        return field.equals("time") ? "step" : field + "_step";
    }
}
