package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.NameSuggestions;
import io.tandemsim.ets.internal.text.SourceFile;
import io.tandemsim.ets.internal.text.WallTime;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A node of a parsed YAML or JSON document: a single value, a list or a map, with the file and line where it was
 * written. A single value stays text until a caller asks for a number, so names such as {@code NO} and {@code 010} are
 * never misread. Every accessor throws {@link ScenarioException} when the value is not of the kind that was asked for.
 */
public final class Node {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+(_\\d+)*(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final int LONGEST_NUMBER = 400;
    private static final int LONGEST_NAME = 200;

    /** What a node holds. */
    sealed interface Content {}

    record Empty() implements Content {}

    record Scalar(String text) implements Content {}

    record Sequence(List<Node> items) implements Content {}

    record Mapping(List<Entry> entries) implements Content {}

    /** One key of a map, with its value. */
    public record Entry(Node key, Node value) {}

    private final SourceFile source;
    private final int line;
    private final String label;
    private final Content content;

    Node(SourceFile source, int line, String label, Content content) {
        this.source = source;
        this.line = line;
        this.label = label;
        this.content = content;
    }

    /** Reads a YAML file, or a JSON one if its name ends in {@code .json}. */
    public static Node read(Path file, Consumer<String> warnings) {
        SourceFile source = SourceFile.of(file, warnings);
        return DocumentLoader.read(source, cause -> new ScenarioException(source.at(0), cause));
    }

    /** A value from the command line, to be read by the same rules as one in a file. */
    public static Node option(String name, String value, Consumer<String> warnings) {
        return new Node(new SourceFile(name, Path.of(""), warnings), 0, "the value", new Scalar(value));
    }

    /** Parses YAML from a string. Error messages give {@code name} in place of a file name. */
    public static Node parse(String name, String yaml) {
        return parse(name, yaml, warning -> {});
    }

    static Node parse(String name, String yaml, Consumer<String> warnings) {
        return DocumentLoader.parse(yaml, false, new SourceFile(name, Path.of(""), warnings));
    }

    /** Reads the file that this node names, relative to the file that holds it. */
    public Node readNamedFile() {
        Path file = path();
        return DocumentLoader.read(SourceFile.of(file, source.warnings()), cause -> error(file + ": " + cause));
    }

    /** The path that this node names, relative to the file that holds it. */
    public Path path() {
        return path(text());
    }

    /**
     * Resolves {@code name} against the folder of the file that holds this node. Slashes and backslashes are both
     * accepted.
     */
    public Path path(String name) {
        try {
            return source.file().resolveSibling(name.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new ScenarioException(place(), ErrorText.quote(name) + " is not a file name: " + e.getReason(), e);
        }
    }

    /** The value as a wall-clock duration, such as {@code 30s}. */
    public Duration wallTime() {
        try {
            return WallTime.parse(text());
        } catch (IllegalArgumentException e) {
            throw new ScenarioException(place(), label + ": " + e.getMessage(), e);
        }
    }

    /** This map with the value at {@code path} replaced. */
    public Node with(List<String> path, Node value) {
        if (path.isEmpty()) {
            return value;
        }
        String key = path.get(0);
        List<String> rest = path.subList(1, path.size());
        List<Entry> entries = new ArrayList<>(entries());
        int index = 0;
        while (index < entries.size() && !entries.get(index).key().text().equalsIgnoreCase(key)) {
            index++;
        }
        if (index == entries.size()) {
            entries.add(new Entry(
                    new Node(source, line, label, new Scalar(key)),
                    new Node(source, line, ErrorText.quote(key), new Empty())));
        }
        Entry old = entries.get(index);
        entries.set(index, new Entry(old.key(), old.value().with(rest, value)));
        return new Node(source, line, label, new Mapping(List.copyOf(entries)));
    }

    /**
     * This document with one value changed or added.
     *
     * @param assignment {@code PATH=VALUE}. The path is keys and list positions joined by dots, and the value is
     *     YAML: {@code links.0.travel={exponential: {mean: 5}}}
     */
    public Node set(String assignment) {
        return Overrides.apply(this, assignment, source.warnings());
    }

    public Place place() {
        return source.at(line);
    }

    /** An error at this node, for the caller to throw. */
    public ScenarioException error(String cause) {
        return new ScenarioException(place(), cause);
    }

    /** The error for a name that is not among {@code known}. The message suggests the nearest known name. */
    public ScenarioException unknown(String what, Collection<String> known) {
        return error("unknown " + what + " " + describe() + "." + NameSuggestions.hint(text(), known));
    }

    public void warn(String message) {
        source.warnings().accept(place() + ": " + message);
    }

    public boolean isScalar() {
        return content instanceof Scalar;
    }

    public boolean isList() {
        return content instanceof Sequence;
    }

    public String text() {
        if (content instanceof Scalar scalar) {
            return scalar.text();
        }
        throw expected("a single value");
    }

    /** The text as a name: trimmed, and with accents in one Unicode form, whichever the editor used. */
    public String name() {
        if (!isScalar()) {
            throw expected("a name");
        }
        String name = normalisedText();
        if (name.isEmpty() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw error("a name must be one line of 1 to " + LONGEST_NAME
                    + " characters, with no tab or other control character, but is " + describe());
        }
        return name;
    }

    public BigDecimal number() {
        if (isNumber()) {
            return new BigDecimal(text().strip().replace("_", ""));
        }
        throw expected(isScalar() && text().contains(",") ? "a number with a decimal point and no comma" : "a number");
    }

    public long integer(long min, long max) {
        BigDecimal number = number();
        if (number.stripTrailingZeros().scale() > 0) {
            throw expected("a whole number");
        }
        if (number.compareTo(BigDecimal.valueOf(min)) < 0) {
            throw expected("at least " + min);
        }
        if (number.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw expected("at most " + max);
        }
        return number.longValueExact();
    }

    public List<Node> list() {
        if (content instanceof Sequence sequence) {
            return sequence.items();
        }
        if (content instanceof Empty) {
            return List.of();
        }
        throw expected("a list");
    }

    /** The entries of a map whose keys are the user's own names, in file order. */
    public List<Entry> entries() {
        if (content instanceof Mapping mapping) {
            return mapping.entries();
        }
        if (content instanceof Empty) {
            return List.of();
        }
        throw expected("a map of keys to values");
    }

    /** The value of a keyword in this map, whatever other keys it has. */
    public Optional<Node> find(String keyword) {
        return entries().stream()
                .filter(entry -> entry.key().text().strip().equalsIgnoreCase(keyword))
                .map(Entry::value)
                .findFirst();
    }

    /** This map as the settings of {@code what}, which may have only the given keywords. */
    public Fields fields(String what, List<String> keywords) {
        return new Fields(this, what, keywords);
    }

    /** The option that this node names. */
    public <T> T choose(String what, Map<String, T> options) {
        T chosen = options.get(name());
        if (chosen == null) {
            throw unknown(what, options.keySet());
        }
        return chosen;
    }

    /** Which of {@code keywords} this node's text is, in any letter case. */
    public String keyword(String what, List<String> keywords) {
        String word = name().toLowerCase(Locale.ROOT);
        if (!keywords.contains(word)) {
            throw unknown(what, keywords);
        }
        return word;
    }

    /** The error for a value of the wrong kind or size. */
    public ScenarioException expected(String kind) {
        return error(label + " must be " + kind + ", but is " + describe());
    }

    /** The text in the form that {@link #name} gives. Two keys with the same normalised text are the same key. */
    String normalisedText() {
        return Normalizer.normalize(text().strip(), Normalizer.Form.NFC);
    }

    boolean isNumber() {
        String text = isScalar() ? text().strip() : "";
        return text.length() <= LONGEST_NUMBER && NUMBER.matcher(text).matches();
    }

    Path file() {
        return source.file();
    }

    Consumer<String> warnings() {
        return source.warnings();
    }

    Node withText(String text) {
        return withContent(new Scalar(text));
    }

    Node withContent(Content other) {
        return new Node(source, line, label, other);
    }

    Node labelled(String newLabel) {
        return new Node(source, line, newLabel, content);
    }

    private String describe() {
        if (content instanceof Scalar scalar) {
            return ErrorText.quote(scalar.text());
        }
        return content instanceof Empty ? "empty" : isList() ? "a list" : "a map";
    }
}
