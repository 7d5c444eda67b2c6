package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.InputLimits;
import io.tandemsim.ets.internal.text.NameSuggestions;
import io.tandemsim.ets.internal.text.ParseListener;
import io.tandemsim.ets.internal.text.SourceFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds a tree of {@link Node}s from a parser's events. It refuses repeated keys, and trees that exceed the
 * {@link InputLimits}.
 */
final class NodeTreeBuilder implements ParseListener {
    private static final String MERGE_KEY = "<<";

    /** A finished node, with the depth and number of values that it stands for once aliases are expanded. */
    private record Subtree(Node node, int depth, long values) {}

    /** A list or map whose end has not come yet. A map's children are its keys and values in turn. */
    private record OpenCollection(
            boolean isMap, int line, @Nullable String anchor, List<Subtree> children) {}

    private final SourceFile source;
    private final Deque<OpenCollection> open = new ArrayDeque<>();
    private final Map<String, Subtree> anchors = new HashMap<>();
    private @Nullable Node root;
    private long values;

    NodeTreeBuilder(SourceFile source) {
        this.source = source;
    }

    @Override
    public void scalar(@Nullable String text, int line, @Nullable String anchor) {
        count(1, 0, line);
        Node.Content content = text == null ? new Node.Empty() : new Node.Scalar(text);
        add(new Subtree(new Node(source, line, "a key", content), 0, 1), anchor);
    }

    @Override
    public void alias(String anchor, int line) {
        Subtree target = anchors.get(anchor);
        if (target == null) {
            throw new ScenarioException(
                    source.at(line),
                    "unknown anchor '" + anchor + "'." + NameSuggestions.hint(anchor, anchors.keySet()));
        }
        count(target.values(), target.depth(), line);
        add(target, null);
    }

    @Override
    public void startCollection(boolean isMap, int line, @Nullable String anchor) {
        count(1, 1, line);
        open.push(new OpenCollection(isMap, line, anchor, new ArrayList<>()));
    }

    @Override
    public void endCollection() {
        OpenCollection ended = open.pop();
        List<Node> children = new ArrayList<>();
        int depth = 0;
        long size = 1;
        for (Subtree child : ended.children()) {
            children.add(child.node());
            depth = Math.max(depth, child.depth());
            size += child.values();
        }
        Node.Content content = ended.isMap()
                ? mapping(children)
                : new Node.Sequence(children.stream()
                        .map(item -> item.labelled("a list item"))
                        .toList());
        add(new Subtree(new Node(source, ended.line(), "a key", content), depth + 1, size), ended.anchor());
    }

    Node root() {
        if (root == null) {
            throw new ScenarioException(source.at(1), "the file is empty");
        }
        return root;
    }

    private static Node.Mapping mapping(List<Node> children) {
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (int i = 0; i < children.size(); i += 2) {
            Node key = children.get(i);
            Node value = children.get(i + 1).labelled(ErrorText.quote(key.text()));
            if (key.text().equals(MERGE_KEY)) {
                merged.addAll(value.isList() ? value.list() : List.of(value));
                continue;
            }
            Node.Entry earlier = entries.put(key.normalisedText(), new Node.Entry(key, value));
            if (earlier != null) {
                throw key.error("repeated key " + ErrorText.quote(key.text()) + ", first given on line "
                        + earlier.key().place().line());
            }
        }
        for (Node defaults : merged) {
            defaults.entries().forEach(entry -> entries.putIfAbsent(entry.key().normalisedText(), entry));
        }
        return new Node.Mapping(List.copyOf(entries.values()));
    }

    private void count(long moreValues, int moreDepth, int line) {
        values += moreValues;
        if (values > InputLimits.MAX_VALUES) {
            throw new ScenarioException(
                    source.at(line),
                    "the file holds more than " + InputLimits.MAX_VALUES + " values, aliases included");
        }
        if (open.size() + moreDepth > InputLimits.MAX_DEPTH) {
            throw new ScenarioException(source.at(line), "nesting is deeper than " + InputLimits.MAX_DEPTH + " levels");
        }
    }

    private void add(Subtree subtree, @Nullable String anchor) {
        if (anchor != null) {
            anchors.put(anchor, subtree);
        }
        OpenCollection parent = open.peek();
        if (parent != null) {
            parent.children().add(subtree);
        } else if (root == null) {
            root = subtree.node().labelled("the file");
        } else {
            throw subtree.node().error("a second document starts here, but a file can hold only one");
        }
    }
}
