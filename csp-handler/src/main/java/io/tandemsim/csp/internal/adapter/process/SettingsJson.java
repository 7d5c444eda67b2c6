package io.tandemsim.csp.internal.adapter.process;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.ets.Node;
import java.util.regex.Pattern;

/** A federate's free-form {@code settings} as JSON. A value that is written as a number, true or false is one; all else is text. */
final class SettingsJson {
    /** A leading zero, as in the part number 007, makes text. */
    private static final Pattern NUMBER = Pattern.compile(
            "[-+]?((0|[1-9]\\d{0,99}(_\\d{1,20}){0,20})(\\.\\d{0,99})?|\\.\\d{1,99})([eE][-+]?\\d{1,2})?");

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private SettingsJson() {}

    static ObjectNode map(Node node) {
        ObjectNode map = NODES.objectNode();
        node.entries().forEach(entry -> map.set(entry.key().name(), value(entry.value())));
        return map;
    }

    private static JsonNode value(Node node) {
        if (node.isList()) {
            return NODES.arrayNode()
                    .addAll(node.list().stream().map(SettingsJson::value).toList());
        }
        if (!node.isScalar()) {
            return node.entries().isEmpty() ? NODES.nullNode() : map(node);
        }
        String text = node.text();
        if (NUMBER.matcher(text).matches()) {
            return text.matches("[-+\\d_]+")
                    ? NODES.numberNode(node.number().toBigInteger())
                    : NODES.numberNode(node.number().doubleValue());
        }
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
                ? NODES.booleanNode(Boolean.parseBoolean(text))
                : NODES.textNode(text);
    }
}
