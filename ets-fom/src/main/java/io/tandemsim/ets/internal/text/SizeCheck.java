package io.tandemsim.ets.internal.text;

import io.tandemsim.ets.ScenarioException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a document that exceeds the {@link InputLimits} once its aliases are expanded, and passes the values of any other on. It keeps
 * none of them, so it needs little memory.
 */
public final class SizeCheck implements ParseListener {
    /** Aliases may repeat a file's text, but not without end. */
    private static final long MAX_CHARACTERS = 4L * InputLimits.MAX_FILE_BYTES;

    /** What a value stands for. */
    private record Size(long values, long characters, int depth) {}

    /** A list or map whose end has not come yet. */
    private static final class Open {
        final @Nullable String anchor;
        final long valuesBefore;
        final long charactersBefore;
        int depthWithin;

        Open(@Nullable String anchor, long valuesBefore, long charactersBefore) {
            this.anchor = anchor;
            this.valuesBefore = valuesBefore;
            this.charactersBefore = charactersBefore;
        }
    }

    private final SourceFile source;
    private final ParseListener next;
    private final Deque<Open> open = new ArrayDeque<>();
    private final Map<String, Size> anchors = new HashMap<>();
    private long values;
    private long characters;

    public SizeCheck(SourceFile source, ParseListener next) {
        this.source = source;
        this.next = next;
    }

    /** Whether so many values can be written in this text that there may be too many. One mark brings at most a key and a value. */
    public static boolean mayHoldTooMany(String text) {
        return 2L * text.length() >= InputLimits.MAX_VALUES
                && 2 * text.chars().filter(mark -> ",:-?[{".indexOf(mark) >= 0).count() >= InputLimits.MAX_VALUES;
    }

    @Override
    public void scalar(@Nullable String text, int line, @Nullable String anchor) {
        Size size = new Size(1, text == null ? 0 : text.length(), 0);
        count(size, line);
        finish(size, anchor);
        next.scalar(text, line, anchor);
    }

    @Override
    public void alias(String anchor, int line) {
        Size size = anchors.get(anchor);
        if (size == null) {
            throw new ScenarioException(
                    source.at(line),
                    "unknown anchor " + ErrorText.quote(anchor) + "." + NameSuggestions.hint(anchor, anchors.keySet()));
        }
        count(size, line);
        finish(size, null);
        next.alias(anchor, line);
    }

    @Override
    public void startCollection(boolean isMap, int line, @Nullable String anchor) {
        Open started = new Open(anchor, values, characters);
        count(new Size(1, 0, 1), line);
        open.push(started);
        next.startCollection(isMap, line, anchor);
    }

    @Override
    public void endCollection() {
        Open ended = open.pop();
        finish(
                new Size(values - ended.valuesBefore, characters - ended.charactersBefore, ended.depthWithin + 1),
                ended.anchor);
        next.endCollection();
    }

    private void count(Size size, int line) {
        values += size.values();
        characters += size.characters();
        if (values > InputLimits.MAX_VALUES) {
            throw new ScenarioException(
                    source.at(line),
                    "the file holds more than " + InputLimits.MAX_VALUES + " values, aliases included");
        }
        if (characters > MAX_CHARACTERS) {
            throw new ScenarioException(
                    source.at(line),
                    "the file holds more than " + (MAX_CHARACTERS >> 20) + " MiB of text, aliases included");
        }
        if (open.size() + size.depth() > InputLimits.MAX_DEPTH) {
            throw new ScenarioException(source.at(line), "nesting is deeper than " + InputLimits.MAX_DEPTH + " levels");
        }
    }

    private void finish(Size size, @Nullable String anchor) {
        if (anchor != null) {
            anchors.put(anchor, size);
        }
        Open parent = open.peek();
        if (parent != null) {
            parent.depthWithin = Math.max(parent.depthWithin, size.depth());
        }
    }
}
