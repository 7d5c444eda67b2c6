package io.tandemsim.ets.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Parses JSON and reports its values to a {@link ParseListener}. The YAML parser cannot be used, because it refuses
 * JSON that is indented with tabs.
 */
public final class JsonReader {
    private JsonReader() {}

    public static void parse(String text, SourceFile source, ParseListener listener) {
        // The limit on a file's size is the only one on the length of a value, as in YAML.
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .maxNameLength(Integer.MAX_VALUE)
                        .maxNumberLength(Integer.MAX_VALUE)
                        .build())
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .build();
        try (JsonParser parser = factory.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                int line = parser.currentTokenLocation().getLineNr();
                switch (token) {
                    case START_OBJECT, START_ARRAY ->
                        listener.startCollection(token == JsonToken.START_OBJECT, line, null);
                    case END_OBJECT, END_ARRAY -> listener.endCollection();
                    case VALUE_NULL -> listener.scalar(null, line, null);
                    default -> listener.scalar(parser.getText(), line, null);
                }
            }
        } catch (JsonProcessingException e) {
            JsonLocation location = e.getLocation();
            String problem = e.getOriginalMessage()
                    .replaceAll("\\[Source: [^;]*; ([^]]*)]", "$1")
                    .replaceAll(": enable `.*| \\(not recognized as one.*", "");
            throw new ScenarioException(
                    source.at(location == null ? 0 : location.getLineNr()),
                    "not valid JSON: " + problem + remedy(text, location),
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Advice for what other formats allow, but JSON does not. */
    private static String remedy(String text, @Nullable JsonLocation location) {
        int at = location == null ? -1 : (int) location.getCharOffset();
        if (text.startsWith("//", at) || text.startsWith("/*", at) || text.startsWith("#", at)) {
            return ". JSON has no comments. Remove this one, or write the file in YAML";
        }
        if ((text.startsWith("}", at) || text.startsWith("]", at))
                && text.substring(0, at).stripTrailing().endsWith(",")) {
            return ". Remove the comma after the last item";
        }
        return ErrorText.codeFence(text);
    }
}
