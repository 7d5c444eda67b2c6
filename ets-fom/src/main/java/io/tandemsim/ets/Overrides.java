package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.InputLimits;
import io.tandemsim.ets.internal.text.NameSuggestions;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Applies a {@code --set PATH=VALUE} override to a scenario's document, before the scenario is read. */
final class Overrides {
    /**
     * The paths of the maps that declare things, with a line for each key. No later check would notice a misspelt name in one of these.
     */
    private static final Pattern DECLARATIONS = Pattern.compile("resources|conveyors|entities|federates|data(\\n.*)?");

    /** The paths of the other maps whose keys the user makes up. A new key is usual there. */
    private static final Pattern FREE_FORM =
            Pattern.compile("entities\\n.*|federates\\n.*\\n(java|process)\\n(environment|settings)(?s:\\n.*)?");

    private static final Set<List<String>> LISTS = Set.of(List.of("links"), List.of("signals"));

    private final Node assignment;
    private final Node value;

    /** Whether the path starts with a plus, to say that its new keys are meant. */
    private final boolean adds;

    private Overrides(Node assignment, Node value, boolean adds) {
        this.assignment = assignment;
        this.value = value;
        this.adds = adds;
    }

    static Node apply(Node document, String text, Consumer<String> warnings) {
        String[] sides = text.split("=", 2);
        Node assignment = Node.option("--set " + sides[0], text, warnings);
        boolean adds = sides[0].strip().startsWith("+");
        String path = Normalizer.normalize(sides[0].strip().substring(adds ? 1 : 0), Normalizer.Form.NFC)
                .replaceAll("\\[(\\d+)]", ".$1");
        if (sides.length < 2 || path.isEmpty() || sides[1].isBlank()) {
            throw assignment.error("write PATH=VALUE, such as time.end=100 or links.0.travel=5");
        }
        Node value =
                Node.parse(assignment.place().toString(), sides[1], warnings).labelled("the value");
        return new Overrides(assignment, value, adds).within(document, path, List.of());
    }

    /**
     * A copy of {@code node} with the value at {@code path} set. {@code above} lists the keys that led to the node, in
     * lower case.
     */
    private Node within(Node node, String path, List<String> above) {
        if (path.isEmpty()) {
            return value;
        }
        if (above.size() >= InputLimits.MAX_DEPTH) {
            throw assignment.error("the path is deeper than " + InputLimits.MAX_DEPTH + " levels");
        }
        if (node.isList()
                || (LISTS.contains(above) && !node.isScalar() && node.entries().isEmpty())) {
            return withinList(node, path, above);
        }
        if (node.isScalar()) {
            // A model's file is read in, and any other single value gives way to a map.
            return within(isModel(above) ? node.readNamedFile() : empty(above), path, above);
        }
        List<Node.Entry> entries = new ArrayList<>(node.entries());
        Optional<Node.Entry> found = longestKey(entries, path, false).or(() -> longestKey(entries, path, true));
        if (found.isPresent()) {
            String key = found.get().key().name();
            entries.set(
                    entries.indexOf(found.get()),
                    new Node.Entry(found.get().key(), within(found.get().value(), rest(path, key), below(above, key))));
        } else {
            String key = path.split("\\.", -1)[0];
            checkNewKey(key, entries, above, rest(path, key).isEmpty());
            entries.add(new Node.Entry(
                    assignment.withText(key), within(empty(below(above, key)), rest(path, key), below(above, key))));
        }
        return node.withContent(new Node.Mapping(List.copyOf(entries)));
    }

    private void checkNewKey(String key, List<Node.Entry> entries, List<String> above, boolean isLast) {
        if (key.isBlank()) {
            throw assignment.error("the path has a dot with no key before it");
        }
        if (adds || entries.isEmpty()) {
            return;
        }
        String path = String.join("\n", above);
        boolean declares = DECLARATIONS.matcher(path).matches();
        Optional<String> guess = NameSuggestions.misspelt(
                        key, entries.stream().map(entry -> entry.key().name()).toList())
                .map(near -> " Did you mean " + ErrorText.quote(near) + "?");
        if (guess.isPresent() && (declares || (isModel(above) && !isLast))) {
            throw assignment.error("unknown key " + ErrorText.quote(key) + "." + guess.get() + " To add "
                    + ErrorText.quote(key) + " beside it, start the path with +");
        }
        if (declares || (guess.isPresent() && FREE_FORM.matcher(path).matches())) {
            assignment.warn(ErrorText.quote(key) + " is not in the scenario, so it is added." + guess.orElse("")
                    + " To add it without this warning, start the path with +");
        }
    }

    /** The position after the last adds an item. */
    private Node withinList(Node list, String path, List<String> above) {
        List<Node> items = new ArrayList<>(list.isList() ? list.list() : List.of());
        String position = path.split("\\.", -1)[0];
        int index = position.matches("\\d{1,9}") ? Integer.parseInt(position) : Integer.MAX_VALUE;
        if (index == items.size() && (adds || rest(path, position).isEmpty())) {
            items.add(empty(below(above, position)));
        }
        if (index >= items.size()) {
            throw assignment.error("this is a list of " + items.size() + ", counted from 0, so it has no "
                    + ErrorText.quote(position));
        }
        items.set(index, within(items.get(index), rest(path, position), below(above, position)));
        return list.withContent(new Node.Sequence(List.copyOf(items)));
    }

    /** A value that the override makes, so that an error in it names the override. */
    private Node empty(List<String> path) {
        return assignment
                .withContent(new Node.Empty())
                .labelled(path.isEmpty() ? "the file" : ErrorText.quote(path.get(path.size() - 1)));
    }

    private static boolean isModel(List<String> path) {
        return path.size() == 3
                && path.get(0).equals("federates")
                && path.get(2).equals("model");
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
