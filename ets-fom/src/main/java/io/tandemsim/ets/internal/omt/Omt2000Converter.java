package io.tandemsim.ets.internal.omt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Converts the XML of IEEE 1516-2000, which keeps values in attributes, to the shape of 1516-2010, which keeps them in
 * child elements.
 */
final class Omt2000Converter {
    private static final Map<String, String> RENAMED = Map.of(
            "synchronization", "synchronizationPoint",
            "date", "modificationDate",
            "appDomain", "applicationDomain",
            "description", "semantics");

    private Omt2000Converter() {}

    static boolean isUsedBy(OmtElement root) {
        return root.attributes().containsKey("DTDversion")
                || root.tree().anyMatch(element -> element.attributes().containsKey("name"));
    }

    static OmtElement convert(OmtElement root) {
        List<OmtElement> tables = new ArrayList<>();
        tables.add(OmtElement.of("modelIdentification", attributesAsElements(root)));
        root.children().forEach(table -> tables.add(table.map(Omt2000Converter::convertElement)));
        return root.withAttributes(Map.of()).with(tables);
    }

    private static OmtElement convertElement(OmtElement element) {
        List<OmtElement> children = new ArrayList<>(attributesAsElements(element));
        children.addAll(element.children());
        return new OmtElement(
                RENAMED.getOrDefault(element.tag(), element.tag()),
                element.text(),
                Map.of(),
                children,
                element.place());
    }

    private static List<OmtElement> attributesAsElements(OmtElement element) {
        List<OmtElement> converted = new ArrayList<>();
        element.attributes().forEach((name, value) -> {
            if (!name.matches("xmlns.*|.*:.*|DTDversion")) {
                elementsFor(element.tag(), name, value).forEach(child -> converted.add(child.at(element.place())));
            }
        });
        return converted;
    }

    private static List<OmtElement> elementsFor(String tag, String name, String value) {
        if (tag.equals("switches")) {
            return List.of(DifSchema.switchElement(name, value.equalsIgnoreCase("Enabled")));
        }
        return switch (name) {
            case "dimensions" ->
                value.equals("NA") ? List.of() : List.of(OmtElement.of(name, leaves("dimension", value)));
            case "values" -> leaves("value", value);
            case "name" -> List.of(OmtElement.leaf(tag.equals("note") ? "label" : name, value));
            default -> List.of(OmtElement.leaf(RENAMED.getOrDefault(name, name), value));
        };
    }

    private static List<OmtElement> leaves(String tag, String list) {
        return Pattern.compile("[\\s,]+")
                .splitAsStream(list)
                .map(item -> OmtElement.leaf(tag, item))
                .toList();
    }
}
