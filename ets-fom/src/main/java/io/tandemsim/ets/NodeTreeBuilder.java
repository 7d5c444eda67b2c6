package io.tandemsim.ets;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.ParseListener;
import io.tandemsim.ets.internal.text.SizeCheck;
import io.tandemsim.ets.internal.text.SourceFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a tree of {@link Node}s from a parser's events, once they have passed a {@link SizeCheck}. It refuses repeated keys. */
final class NodeTreeBuilder implements ParseListener {
    private static final String MERGE_KEY = "<<";

    /** A list or map whose end has not come yet. A map's children are its keys and values in turn. */
    private record OpenCollection(
            boolean isMap, int line, @Nullable String anchor, List<Node> children) {}

    private final SourceFile source;
    private final Deque<OpenCollection> open = new ArrayDeque<>();
    private final Map<String, Node> anchors = new HashMap<>();
    private @Nullable Node root;

    NodeTreeBuilder(SourceFile source) {
        this.source = source;
    }

    @Override
    public void scalar(@Nullable String text, int line, @Nullable String anchor) {
        add(new Node(source, line, "a key", text == null ? new Node.Empty() : new Node.Scalar(text)), anchor);
    }

    @Override
    public void alias(String anchor, int line) {
        add(requireNonNull(anchors.get(anchor)), null);
    }

    @Override
    public void startCollection(boolean isMap, int line, @Nullable String anchor) {
        open.push(new OpenCollection(isMap, line, anchor, new ArrayList<>()));
    }

    @Override
    public void endCollection() {
        OpenCollection ended = open.pop();
        Node.Content content =
                ended.isMap() ? mapping(ended.children()) : new Node.Sequence(List.copyOf(ended.children()));
        add(new Node(source, ended.line(), "a key", content), ended.anchor());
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

    private void add(Node node, @Nullable String anchor) {
        if (anchor != null) {
            anchors.put(anchor, node);
        }
        OpenCollection parent = open.peek();
        if (parent != null) {
            parent.children().add(parent.isMap() ? node : node.labelled("a list item"));
        } else if (root == null) {
            root = node.labelled("the file");
        } else {
            throw node.error("a second document starts here, but a file can hold only one");
        }
    }
}
