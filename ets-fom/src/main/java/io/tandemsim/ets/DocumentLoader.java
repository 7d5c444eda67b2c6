package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.InputFiles;
import io.tandemsim.ets.internal.text.JsonReader;
import io.tandemsim.ets.internal.text.ParseListener;
import io.tandemsim.ets.internal.text.SizeCheck;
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
        try {
            String text = TextDecoder.decode(InputFiles.bytes(source.file(), unreadable), source);
            return parse(text, source.name().toLowerCase(Locale.ROOT).endsWith(".json"), source);
        } catch (OutOfMemoryError e) {
            throw new ScenarioException(
                    source.at(0),
                    "there is too little memory to read this file. Allow more, as with TANDEM_JAVA_OPTS=-Xmx8g",
                    e);
        }
    }

    static Node parse(String text, boolean isJson, SourceFile source) {
        if (SizeCheck.mayHoldTooMany(text)) {
            // The tree could fill the heap before it reached the limit, so the values are first only counted.
            parse(text, isJson, new SourceFile(source.name(), source.file(), warning -> {}), ParseListener.NONE);
        }
        NodeTreeBuilder tree = new NodeTreeBuilder(source);
        parse(text, isJson, source, tree);
        return tree.root();
    }

    private static void parse(String text, boolean isJson, SourceFile source, ParseListener listener) {
        if (isJson) {
            JsonReader.parse(text, source, new SizeCheck(source, listener));
        } else {
            YamlReader.parse(text, source, new SizeCheck(source, listener));
        }
    }
}
