package io.tandemsim.ets.internal.omt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Recasts the XML of IEEE 1516-2000, which keeps its values in attributes, in the shape of 2010. */
final class Omt2000 {
    private static final Map<String, String> RENAMED = Map.of(
            "synchronization", "synchronizationPoint",
            "date", "modificationDate",
            "appDomain", "applicationDomain",
            "description", "semantics");

    private Omt2000() {}

    static boolean isUsedBy(Part root) {
        return root.attributes().containsKey("DTDversion")
                || root.tree().anyMatch(part -> part.attributes().containsKey("name"));
    }

    static Part recast(Part root) {
        List<Part> tables = new ArrayList<>();
        tables.add(Part.of("modelIdentification", elements(root)));
        root.children().forEach(table -> tables.add(table.map(Omt2000::recastOne)));
        return root.withAttributes(Map.of()).with(tables);
    }

    private static Part recastOne(Part part) {
        List<Part> children = new ArrayList<>(elements(part));
        children.addAll(part.children());
        return new Part(RENAMED.getOrDefault(part.tag(), part.tag()), part.text(), Map.of(), children, part.place());
    }

    private static List<Part> elements(Part part) {
        List<Part> elements = new ArrayList<>();
        part.attributes().forEach((name, value) -> {
            if (!name.matches("xmlns.*|.*:.*|DTDversion")) {
                elements(part.tag(), name, value).forEach(element -> elements.add(element.at(part.place())));
            }
        });
        return elements;
    }

    private static List<Part> elements(String tag, String name, String value) {
        if (tag.equals("switches")) {
            return List.of(Dif.switchOf(name, value.equalsIgnoreCase("Enabled")));
        }
        return switch (name) {
            case "dimensions" -> value.equals("NA") ? List.of() : List.of(Part.of(name, leaves("dimension", value)));
            case "values" -> leaves("value", value);
            case "name" -> List.of(Part.leaf(tag.equals("note") ? "label" : name, value));
            default -> List.of(Part.leaf(RENAMED.getOrDefault(name, name), value));
        };
    }

    private static List<Part> leaves(String tag, String list) {
        return Pattern.compile("[\\s,]+")
                .splitAsStream(list)
                .map(item -> Part.leaf(tag, item))
                .toList();
    }
}
