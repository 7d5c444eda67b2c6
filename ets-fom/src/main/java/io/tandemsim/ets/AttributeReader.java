package io.tandemsim.ets;

import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.EntityType.Cardinality;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads the declarations and values of attributes, which may be lists or optional. */
final class AttributeReader {
    /** YAML's and JSON's spellings of "no value". */
    private static final List<String> ABSENT = List.of("null", "~");

    private AttributeReader() {}

    /** Reads an entry such as {@code size: int}, {@code due: optional double} or {@code route: list of string}. */
    static Attribute declaration(Node.Entry entry) {
        Node node = entry.value();
        List<String> words =
                node.isScalar() ? List.of(node.name().toLowerCase(Locale.ROOT).split("\\h+")) : List.of("");
        String type = words.get(words.size() - 1);
        Cardinality cardinality = switch (String.join(" ", words.subList(0, words.size() - 1))) {
            case "" -> Cardinality.ONE;
            case "optional" -> Cardinality.OPTIONAL;
            case "list of" -> Cardinality.LIST;
            default -> throw notADeclaration(node);
        };
        if (type.isEmpty()
                || !type.chars().allMatch(Character::isLetterOrDigit)
                || List.of("list", "array", "optional").contains(type)) {
            throw notADeclaration(node);
        }
        return new Attribute(entry.key().name(), AttributeType.read(node.withText(type)), cardinality);
    }

    static Object value(Attribute attribute, Node node) {
        AttributeType type = attribute.type();
        return switch (attribute.cardinality()) {
            case ONE -> type.value(node);
            case OPTIONAL -> isAbsent(node) ? Optional.empty() : Optional.of(type.value(node));
            case LIST -> {
                if (node.isScalar()) {
                    throw node.expected("a " + attribute.declaration() + " in square brackets");
                }
                yield node.list().stream().map(type::value).toList();
            }
        };
    }

    private static boolean isAbsent(Node node) {
        return node.isScalar()
                ? ABSENT.contains(node.text().toLowerCase(Locale.ROOT))
                : !node.isList() && node.entries().isEmpty();
    }

    private static ScenarioException notADeclaration(Node node) {
        return node.expected("int, long, double, bool, string or text, alone or after either 'list of' or 'optional'"
                + " (as in 'list of string' or 'optional double')");
    }
}
