package io.tandemsim.rti.internal.hla;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Loads the federation object model (FOM) modules that come with Tandem. */
final class FomModules {
    private FomModules() {}

    static String read(String name) {
        try (InputStream in = requireNonNull(FomModules.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
