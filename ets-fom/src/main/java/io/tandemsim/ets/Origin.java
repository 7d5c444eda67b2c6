package io.tandemsim.ets;

import java.nio.file.Path;
import java.util.function.Consumer;

/** The file that nodes were read from, and where warnings about them go. */
record Origin(String name, Path file, Consumer<String> warnings) {
    static Origin of(Path file, Consumer<String> warnings) {
        return new Origin(file.toString(), file, warnings);
    }

    Place at(int line) {
        return new Place(name, line);
    }
}
