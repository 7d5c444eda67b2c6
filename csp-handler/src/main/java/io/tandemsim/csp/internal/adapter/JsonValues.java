package io.tandemsim.csp.internal.adapter;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.math.BigDecimal;
import java.math.BigInteger;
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

    /** How many ticks make a unit, if that is a power of ten. Otherwise 0. */
    private final long ticksInUnit;

    public JsonValues(Scenario scenario) {
        this.resolution = scenario.time().resolution();
        this.roughResolution = resolution.doubleValue();
        boolean powerOfTen = resolution.unscaledValue().equals(BigInteger.ONE) && resolution.scale() >= 0;
        this.ticksInUnit = powerOfTen ? BigInteger.TEN.pow(resolution.scale()).longValueExact() : 0;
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

    /** Writes a time as {@link #time} gives it. The usual resolutions, such as 0.000001, need no decimal arithmetic. */
    public StringBuilder appendTime(StringBuilder out, long ticks) {
        if (ticksInUnit == 0) {
            return out.append(time(ticks).toPlainString());
        }
        out.append(ticks / ticksInUnit);
        long rest = ticks % ticksInUnit;
        if (rest != 0) {
            out.append('.');
        }
        for (long place = ticksInUnit / 10; rest != 0; place /= 10) {
            out.append((char) ('0' + rest / place));
            rest %= place;
        }
        return out;
    }

    /** Writes a text as a JSON string. */
    public static StringBuilder appendText(StringBuilder out, String text) {
        if (isPrintableAscii(text, Integer.MAX_VALUE) && text.indexOf('"') < 0 && text.indexOf('\\') < 0) {
            return out.append('"').append(text).append('"');
        }
        return out.append(line(JSON.getNodeFactory().textNode(text)).stripTrailing());
    }

    /** The quickest reader that loses none of a run's ticks. Only a very long run needs its numbers read as decimals. */
    public static ObjectReader readerFor(Timeline time) {
        ObjectReader reader =
                JSON.readerFor(JsonNode.class).with(StreamReadFeature.USE_FAST_DOUBLE_PARSER.mappedFeature());
        return time.end() < TICKS_EXACT_IN_DOUBLES * 100
                ? reader.without(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                : reader;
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
