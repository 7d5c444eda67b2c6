package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.InputFiles;
import io.tandemsim.ets.internal.text.JsonSyntax;
import io.tandemsim.ets.internal.text.Origin;
import io.tandemsim.ets.internal.text.TextDecoder;
import io.tandemsim.ets.internal.text.YamlSyntax;
import java.util.Locale;
import java.util.function.Function;

/** Turns a file into a tree of nodes. All scenario input passes through here. */
final class Documents {
    private Documents() {}

    /** Reads the file; {@code unreadable} makes the error for one that cannot be opened. */
    static Node read(Origin origin, Function<String, ScenarioException> unreadable) {
        String text = TextDecoder.decode(InputFiles.bytes(origin.file(), unreadable), origin);
        TreeBuilder tree = new TreeBuilder(origin);
        if (origin.name().toLowerCase(Locale.ROOT).endsWith(".json")) {
            JsonSyntax.parse(text, origin, tree);
        } else {
            YamlSyntax.parse(text, origin, tree);
        }
        return tree.root();
    }
}
