package io.tandemsim.ets.internal.text;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the parts of a scenario, and goes on after one that is wrong by leaving it out. That causes further errors: an entity type with
 * a wrong attribute is unknown to every link that names it. So this class remembers what was left out, and drops those errors.
 */
public final class PartReader {
    private static final Pattern UNKNOWN_NAME = Pattern.compile(": unknown (?!key )[^']*('.*?')\\.( |$)");
    private static final Pattern ABOUT_TIME =
            Pattern.compile("time\\.(unit|start|resolution)|resolution of|the end time");

    private final ErrorList errors = new ErrorList(this::followsFromAnother);
    private final Set<String> quotedNames = new HashSet<>();
    private boolean linkLeftOut;
    private boolean timeReplaced;

    public ErrorList errors() {
        return errors;
    }

    /** Reads a value that may be absent. There is nothing if it is absent or wrong. */
    public <T> Optional<T> value(Optional<Node> node, Function<Node, T> reading) {
        return node.flatMap(present -> errors.attempt(() -> reading.apply(present)));
    }

    /** Reads something that other parts refer to by this name. */
    public <T> Optional<T> named(Node name, Supplier<T> reading) {
        Optional<T> read = errors.attempt(reading);
        if (read.isEmpty()) {
            leaveOut(name);
        }
        return read;
    }

    /** Reads something that a time, a duration or a date may depend on. */
    public <T> Optional<T> timeSetting(Supplier<T> reading) {
        Optional<T> read = errors.attempt(reading);
        timeReplaced |= read.isEmpty();
        return read;
    }

    /** The entries of a section that should be a map. */
    public List<Node.Entry> entries(Optional<Node> section) {
        return section(section, Node::entries);
    }

    /** The items of a section that should be a list. */
    public List<Node> items(Optional<Node> section) {
        return section(section, Node::list);
    }

    /** Notes that a section is not read. It may have held links, or anything that has a name. */
    public void leaveOutSection(Node section) {
        leaveOutLink();
        if (section.isScalar()) {
            leaveOut(section);
        } else if (section.isList()) {
            section.list().forEach(this::leaveOutSection);
        } else {
            section.entries().forEach(entry -> leaveOut(entry.key()));
        }
    }

    public void leaveOutLink() {
        linkLeftOut = true;
    }

    private <T> List<T> section(Optional<Node> section, Function<Node, List<T>> reading) {
        Optional<List<T>> read = value(section, reading);
        if (read.isEmpty()) {
            section.ifPresent(this::leaveOutSection);
        }
        return read.orElse(List.of());
    }

    private void leaveOut(Node name) {
        if (name.isScalar()) {
            quotedNames.add(ErrorText.quote(name.text()));
        }
    }

    private boolean followsFromAnother(ScenarioException error) {
        String message = String.valueOf(error.getMessage());
        Matcher unknown = UNKNOWN_NAME.matcher(message);
        return (unknown.find() && quotedNames.contains(unknown.group(1)))
                || (linkLeftOut && message.contains(": missing link: "))
                || (timeReplaced && ABOUT_TIME.matcher(message).find());
    }
}
