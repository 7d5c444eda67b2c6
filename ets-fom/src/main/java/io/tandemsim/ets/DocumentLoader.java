package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.InputFiles;
import io.tandemsim.ets.internal.text.JsonReader;
import io.tandemsim.ets.internal.text.SourceFile;
import io.tandemsim.ets.internal.text.TextDecoder;
import io.tandemsim.ets.internal.text.YamlReader;
import java.util.Locale;
import java.util.function.Function;

/** Loads a YAML or JSON file as a tree of {@link Node}s. Every scenario and model file is read through this class. */
final class DocumentLoader {
    private DocumentLoader() {}

    /** Reads the file; {@code unreadable} makes the error for one that cannot be opened. */
    static Node read(SourceFile source, Function<String, ScenarioException> unreadable) {
        String text = TextDecoder.decode(InputFiles.bytes(source.file(), unreadable), source);
        NodeTreeBuilder tree = new NodeTreeBuilder(source);
        if (source.name().toLowerCase(Locale.ROOT).endsWith(".json")) {
            JsonReader.parse(text, source, tree);
        } else {
            YamlReader.parse(text, source, tree);
        }
        return tree.root();
    }
}
