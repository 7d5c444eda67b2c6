package io.tandemsim.ets.internal.omt;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * An immutable element of an object model, shaped as in the XML data interchange format (DIF) of IEEE 1516.2-2010.
 * Every file format is read into this one shape. Elements that Tandem has no use for are kept, so a merge loses
 * nothing.
 */
public record OmtElement(
        String tag, String text, Map<String, String> attributes, List<OmtElement> children, Place place) {
    private static final Place GENERATED = new Place("Tandem", 0);

    public static OmtElement leaf(String tag, String text) {
        return new OmtElement(tag, text, Map.of(), List.of(), GENERATED);
    }

    public static OmtElement of(String tag, OmtElement... children) {
        return of(tag, List.of(children));
    }

    public static OmtElement of(String tag, List<OmtElement> children) {
        return new OmtElement(tag, "", Map.of(), children, GENERATED);
    }

    public static OmtElement named(String tag, String name, OmtElement... rest) {
        return of(tag, leaf("name", name)).plus(List.of(rest));
    }

    public OmtElement plus(List<OmtElement> more) {
        return with(Stream.concat(children.stream(), more.stream()).toList());
    }

    public OmtElement with(List<OmtElement> newChildren) {
        return new OmtElement(tag, text, attributes, newChildren, place);
    }

    public OmtElement withAttributes(Map<String, String> newAttributes) {
        return new OmtElement(tag, text, newAttributes, children, place);
    }

    public OmtElement withText(String newText) {
        return new OmtElement(tag, newText, attributes, children, place);
    }

    public OmtElement at(Place where) {
        return new OmtElement(tag, text, attributes, children, where);
    }

    /** The elements at the end of a path of tags, starting from this element's children. */
    public List<OmtElement> all(String... path) {
        List<OmtElement> found = List.of(this);
        for (String step : path) {
            found = found.stream()
                    .flatMap(element -> element.children.stream())
                    .filter(child -> child.tag.equals(step))
                    .toList();
        }
        return found;
    }

    /** The text of the first element at the end of a path of tags, or "" if there is no such element. */
    public String value(String... path) {
        return all(path).stream().findFirst().map(OmtElement::text).orElse("");
    }

    /**
     * The name or label that tells this element from siblings with the same tag, or "" for an element that occurs only
     * once.
     */
    public String name() {
        return children.stream()
                .filter(child -> child.tag.equals("name") || child.tag.equals("label"))
                .findFirst()
                .map(OmtElement::text)
                .orElse("");
    }

    /** This element and all its descendants. */
    public Stream<OmtElement> tree() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(OmtElement::tree));
    }

    /** A copy in which {@code change} has been applied to every element, the innermost first. */
    public OmtElement map(UnaryOperator<OmtElement> change) {
        return change.apply(
                with(children.stream().map(child -> child.map(change)).toList()));
    }

    /** The classes under a table, by full name, each before its subclasses. */
    public Map<String, OmtElement> classes(String table, String classTag) {
        Map<String, OmtElement> classes = new LinkedHashMap<>();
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

    private void addClasses(String prefix, Map<String, OmtElement> classes) {
        String fullName = prefix + name();
        classes.merge(fullName, this, (first, again) -> first.plus(again.children));
        all(tag).forEach(subclass -> subclass.addClasses(fullName + ".", classes));
    }
}
