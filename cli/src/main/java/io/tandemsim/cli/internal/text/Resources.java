package io.tandemsim.cli.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;

/** The text files that come with the command. */
public final class Resources {
    private static final String FOLDER = "/io/tandemsim/cli/";

    private Resources() {}

    public static String text(String name) throws IOException {
        try (InputStream in = requireNonNull(
                Resources.class.getResourceAsStream(name.startsWith("/") ? name : FOLDER + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
