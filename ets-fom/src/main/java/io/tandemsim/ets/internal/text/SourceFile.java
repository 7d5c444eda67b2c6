package io.tandemsim.ets.internal.text;

import io.tandemsim.ets.Place;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A file that is being read: its name in messages, its path, and where warnings about it go. */
public record SourceFile(String name, Path file, Consumer<String> warnings) {
    public static SourceFile of(Path file, Consumer<String> warnings) {
        return new SourceFile(file.toString(), file, warnings);
    }

    public Place at(int line) {
        return new Place(name, line);
    }
}
