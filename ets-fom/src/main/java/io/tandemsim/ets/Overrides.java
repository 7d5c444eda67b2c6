package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.ErrorText;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Applies a {@code --set PATH=VALUE} override to a scenario's document, before the scenario is read. */
final class Overrides {
    /**
     * The keys whose entries the user names. An override may not add an entry to these, because no later check would
     * notice a misspelt name.
     */
    private static final Set<String> NAMED = Set.of("resources", "data", "conveyors", "entities", "federates");

    private final Node assignment;
    private final Node value;

    private Overrides(Node assignment, Node value) {
        this.assignment = assignment;
        this.value = value;
    }

    static Node apply(Node document, String text, Consumer<String> warnings) {
        String[] sides = text.split("=", 2);
        Node assignment = Node.option("--set " + sides[0], text, warnings);
        if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
            throw assignment.error("write PATH=VALUE, such as time.end=100 or links.0.travel=5");
        }
        String path =
                Normalizer.normalize(sides[0].strip(), Normalizer.Form.NFC).replaceAll("\\[(\\d+)]", ".$1");
        Node value =
                Node.parse(assignment.place().toString(), sides[1], warnings).labelled("the value");
        return new Overrides(assignment, value).within(document, path, List.of());
    }

    /**
     * A copy of {@code node} with the value at {@code path} set. {@code above} lists the keys that led to the node, in
     * lower case.
     */
    private Node within(Node node, String path, List<String> above) {
        if (path.isEmpty()) {
            return value;
        }
        if (node.isList()) {
            return withinList(node, path, above);
        }
        if (node.isScalar()) {
            if (above.size() == 3 && above.get(2).equals("model")) {
                return within(node.readNamedFile(), path, above);
            }
            throw assignment.error("'" + above.get(above.size() - 1) + "' is " + ErrorText.quote(node.text())
                    + ", which has no '" + path + "' in it. Set its whole value instead");
        }
        List<Node.Entry> entries = new ArrayList<>(node.entries());
        Optional<Node.Entry> found = longestKey(entries, path, false).or(() -> longestKey(entries, path, true));
        if (found.isPresent()) {
            String key = found.get().key().name();
            entries.set(
                    entries.indexOf(found.get()),
                    new Node.Entry(found.get().key(), within(found.get().value(), rest(path, key), below(above, key))));
        } else if (path.contains(".")
                || (!above.isEmpty()
                        && NAMED.contains(above.get(0))
                        && (above.size() == 1 || above.get(0).equals("data")))) {
            throw assignment
                    .withText(path.split("\\.", -1)[0])
                    .unknown(
                            "key",
                            entries.stream().map(entry -> entry.key().name()).toList());
        } else {
            entries.add(new Node.Entry(assignment.withText(path), value));
        }
        return node.withContent(new Node.Mapping(List.copyOf(entries)));
    }

    private Node withinList(Node list, String path, List<String> above) {
        List<Node> items = new ArrayList<>(list.list());
        String position = path.split("\\.", -1)[0];
        if (!position.matches("\\d{1,9}") || Integer.parseInt(position) >= items.size()) {
            throw assignment.error("this is a list of " + items.size() + ", counted from 0, so it has no "
                    + ErrorText.quote(position));
        }
        int index = Integer.parseInt(position);
        items.set(index, within(items.get(index), rest(path, position), below(above, position)));
        return list.withContent(new Node.Sequence(List.copyOf(items)));
    }

    /**
     * The entry with the longest key that starts the path. The path cannot simply be split at dots, because a key may
     * contain dots.
     */
    private static Optional<Node.Entry> longestKey(List<Node.Entry> entries, String path, boolean anyCase) {
        return entries.stream()
                .filter(entry -> {
                    String key = entry.key().name() + ".";
                    return (path + ".").regionMatches(anyCase, 0, key, 0, key.length());
                })
                .max(Comparator.comparingInt(entry -> entry.key().name().length()));
    }

    private static String rest(String path, String key) {
        return path.substring(Math.min(path.length(), key.length() + 1));
    }

    private static List<String> below(List<String> above, String key) {
        return Stream.concat(above.stream(), Stream.of(key.toLowerCase(Locale.ROOT)))
                .toList();
    }
}
