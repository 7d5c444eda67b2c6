package io.tandemsim.cli.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * JSON that only Tandem reads, such as what a child process passes to its parent. Fields are read in the order in
 * which they were written. NaN and the infinities are written as bare words, so every double survives.
 *
 * <p>This uses Jackson's streaming API, because setting up data binding in every process slows a short run measurably.
 */
public final class JsonFile {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            // A message may have been cut between the two halves of a character, which UTF-8 could not encode.
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    /** Writes the fields of a file's one object. It is called once, on the thread that calls {@link #write}. */
    public interface FieldWriter {
        void write(JsonGenerator json) throws IOException;
    }

    /** Reads the value at which the parser stands. It is called on the thread that calls {@link #read}. */
    public interface ValueReader<T> {
        T read(JsonParser json) throws IOException;
    }

    private JsonFile() {}

    /** Writes one object. The file appears whole or not at all, even if this process is killed. */
    public static void write(Path file, FieldWriter fields) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".draft");
        try {
            write(Files.newBufferedWriter(draft), fields);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw FileErrors.cannot("write " + file, e);
        }
    }

    /** Returns one object as a line, without its end. */
    public static String line(FieldWriter fields) throws IOException {
        StringWriter line = new StringWriter();
        write(line, fields);
        return line.toString();
    }

    public static <T> T parse(String line, ValueReader<T> reader) throws IOException {
        try (JsonParser json = FACTORY.createParser(line)) {
            json.nextToken();
            return reader.read(json);
        }
    }

    private static void write(Writer out, FieldWriter fields) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        }
    }

    public static <T> T read(Path file, ValueReader<T> reader) throws IOException {
        try (JsonParser json = FACTORY.createParser(Files.newBufferedReader(file))) {
            json.nextToken();
            return reader.read(json);
        } catch (IOException e) {
            throw FileErrors.cannot("read " + file, e);
        }
    }

    /** Moves the parser to the value of the next field, which must have this name. */
    public static JsonParser field(JsonParser json, String name) throws IOException {
        if (!name.equals(json.nextFieldName())) {
            throw new JsonParseException(json, "expected the field '" + name + "'");
        }
        json.nextToken();
        return json;
    }

    /** Moves the parser past the end of the object from which {@code value} has just been read, and returns the value. */
    public static <T> T endObject(JsonParser json, T value) throws IOException {
        if (json.nextToken() != JsonToken.END_OBJECT) {
            throw new JsonParseException(json, "expected the end of an object");
        }
        return value;
    }

    /** Returns the value at which the parser stands, as JSON. */
    public static String text(JsonParser json) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator copy = FACTORY.createGenerator(text)) {
            copy.copyCurrentStructure(json);
        }
        return text.toString();
    }

    /** Reads the array at which the parser stands. */
    public static <T> List<T> list(JsonParser json, ValueReader<T> element) throws IOException {
        List<T> list = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
            list.add(element.read(json));
        }
        return list;
    }

    /** Reads the object at which the parser stands, and keeps the order of its fields. */
    public static <T> Map<String, T> map(JsonParser json, ValueReader<T> value) throws IOException {
        Map<String, T> map = new LinkedHashMap<>();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            json.nextToken();
            map.put(name, value.read(json));
        }
        return map;
    }
}
