package io.tandemsim.ets.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * Receives the values of a YAML or JSON document in the order in which they are written. A map's keys and values
 * alternate. Lines count from 1, and an anchor is YAML's {@code &name}.
 *
 * <p>Threading: every call comes on the thread that started the parse, before the parse returns. A listener serves one
 * document, and need not be thread-safe.
 */
public interface ParseListener {
    /** Ignores everything. */
    ParseListener NONE = new ParseListener() {
        @Override
        public void scalar(@Nullable String text, int line, @Nullable String anchor) {}

        @Override
        public void alias(String anchor, int line) {}

        @Override
        public void startCollection(boolean isMap, int line, @Nullable String anchor) {}

        @Override
        public void endCollection() {}
    };

    /** A single value. The text is null if no value was written. */
    void scalar(@Nullable String text, int line, @Nullable String anchor);

    /** YAML's {@code *name}, which repeats the value that has that anchor. */
    void alias(String anchor, int line);

    /** The start of a map or a list. */
    void startCollection(boolean isMap, int line, @Nullable String anchor);

    /** The end of the innermost open map or list. */
    void endCollection();
}
