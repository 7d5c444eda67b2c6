package io.tandemsim.cli.internal.options;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.Credentials;
import io.tandemsim.rti.internal.files.OwnerOnly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads and writes one party's credentials file. No error message from this class quotes the file, since any part of it
 * could be a secret.
 */
public final class CredentialsFile {
    /** The holder of the credentials from which all the others are derived. */
    public static final String RTI = "(rti)";

    private static final String VERSION = "1";

    private CredentialsFile() {}

    /** Writes a new file that only its owner can read. */
    public static void write(Path file, String holder, Credentials credentials) throws IOException {
        StringBuilder text = new StringBuilder("# Tandem credentials. Keep this file secret.\n");
        text.append("version: ").append(VERSION).append('\n');
        text.append("holder: '").append(holder.replace("'", "''")).append("'\n");
        credentials
                .export()
                .forEach((key, value) ->
                        text.append(key).append(": ").append(value).append('\n'));
        Files.writeString(OwnerOnly.createFile(file), text);
    }

    static Credentials read(Path file, String holder) {
        Place place = new Place(file.toString(), 0);
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new ScenarioException(place, "there is no credentials file that can be read here");
        }
        Map<String, String> fields = fields(file);
        if (!VERSION.equals(fields.get("version")) || !fields.containsKey("holder")) {
            throw new ScenarioException(
                    place, "this is not a credentials file that this Tandem can read. 'tandem credentials' makes them");
        }
        if (!holder.equals(fields.get("holder"))) {
            throw new ScenarioException(place, "these are somebody else's credentials, not those of " + holder);
        }
        try {
            return Credentials.restore(fields);
        } catch (IllegalArgumentException e) {
            throw new ScenarioException(place, String.valueOf(e.getMessage()));
        }
    }

    private static Map<String, String> fields(Path file) {
        try {
            Map<String, String> fields = new HashMap<>();
            Node.read(file, warning -> {})
                    .entries()
                    .forEach(entry ->
                            fields.put(entry.key().name(), entry.value().text()));
            return fields;
        } catch (ScenarioException quotesTheFile) {
            return Map.of();
        }
    }
}
