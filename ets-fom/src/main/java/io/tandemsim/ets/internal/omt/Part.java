package io.tandemsim.ets.internal.omt;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A piece of an object model, shaped as an element of the 1516.2-2010 data interchange format (DIF). Every dialect is
 * read into this one shape, and it keeps what Tandem has no use for, so a merge loses nothing.
 */
public record Part(String tag, String text, Map<String, String> attributes, List<Part> children, Place place) {
    private static final Place MADE_HERE = new Place("Tandem", 0);

    public static Part leaf(String tag, String text) {
        return new Part(tag, text, Map.of(), List.of(), MADE_HERE);
    }

    public static Part of(String tag, Part... children) {
        return of(tag, List.of(children));
    }

    public static Part of(String tag, List<Part> children) {
        return new Part(tag, "", Map.of(), children, MADE_HERE);
    }

    public static Part named(String tag, String name, Part... rest) {
        return of(tag, leaf("name", name)).plus(List.of(rest));
    }

    public Part plus(List<Part> more) {
        return with(Stream.concat(children.stream(), more.stream()).toList());
    }

    public Part with(List<Part> newChildren) {
        return new Part(tag, text, attributes, newChildren, place);
    }

    public Part withAttributes(Map<String, String> newAttributes) {
        return new Part(tag, text, newAttributes, children, place);
    }

    public Part withText(String newText) {
        return new Part(tag, newText, attributes, children, place);
    }

    public Part at(Place where) {
        return new Part(tag, text, attributes, children, where);
    }

    /** The parts at the end of a path of tags. */
    public List<Part> all(String... path) {
        List<Part> found = List.of(this);
        for (String step : path) {
            found = found.stream()
                    .flatMap(part -> part.children.stream())
                    .filter(child -> child.tag.equals(step))
                    .toList();
        }
        return found;
    }

    /** The text at the end of a path of tags, which is empty if there is none. */
    public String value(String... path) {
        return all(path).stream().findFirst().map(Part::text).orElse("");
    }

    /** What tells this part from others of its kind. It is empty for a part that there is only one of. */
    public String name() {
        return children.stream()
                .filter(child -> child.tag.equals("name") || child.tag.equals("label"))
                .findFirst()
                .map(Part::text)
                .orElse("");
    }

    /** This part and everything within it. */
    public Stream<Part> tree() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Part::tree));
    }

    /** A copy in which every part has been changed, the innermost first. */
    public Part map(UnaryOperator<Part> change) {
        return change.apply(
                with(children.stream().map(child -> child.map(change)).toList()));
    }

    /** The classes under a table, by full name, each before its subclasses. */
    public Map<String, Part> classes(String table, String classTag) {
        Map<String, Part> classes = new LinkedHashMap<>();
        all(table, classTag).forEach(root -> root.addClasses("", classes));
        return classes;
    }

    /** Whether this class's sharing includes {@code way}, which is "Publish" or "Subscribe". */
    public boolean hasSharing(String way) {
        return all("sharing").stream().anyMatch(sharing -> sharing.text().contains(way));
    }

    /** An error at this element's file and line. */
    public Finding error(String message) {
        return new Finding(true, place, message);
    }

    /** A warning at this element's file and line. */
    public Finding warning(String message) {
        return new Finding(false, place, message);
    }

    private void addClasses(String prefix, Map<String, Part> classes) {
        String fullName = prefix + name();
        classes.merge(fullName, this, (first, again) -> first.plus(again.children));
        all(tag).forEach(subclass -> subclass.addClasses(fullName + ".", classes));
    }
}
