package io.tandemsim.cli.internal.trace;

import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Formats an entity's identity and attributes as CSV cells. */
public final class EntityCells {
    private final List<String> origins;

    public EntityCells(Scenario scenario) {
        this.origins = List.copyOf(scenario.federates().keySet());
    }

    public String id(Entity entity) {
        return Csv.cell(origins.get(entity.id().origin()) + "#" + entity.id().serial());
    }

    /**
     * Returns pairs such as {@code size=54;route=[cut,drill]}, escaped so that a row is always one line and the pairs can be
     * split again. An absent attribute has no pair.
     */
    public String attributes(Entity entity) {
        StringJoiner pairs = new StringJoiner(";");
        for (int i = 0; i < entity.values().size(); i++) {
            Object value = entity.values().get(i);
            String name = escape(entity.type().attributes().get(i).name()) + "=";
            if (value instanceof Optional<?> optional) {
                optional.ifPresent(present -> pairs.add(name + escape(present.toString())));
            } else if (value instanceof List<?> items) {
                pairs.add(items.stream().map(EntityCells::item).collect(Collectors.joining(",", name + "[", "]")));
            } else {
                pairs.add(name + escape(value.toString()));
            }
        }
        return Csv.cell(pairs.toString());
    }

    /** Empty text is written as two quotes, so that a list of it differs from an empty list. */
    private static String item(Object value) {
        String text = escape(value.toString()).replace(",", "\\,").replace("\"", "\\\"");
        return text.isEmpty() ? "\"\"" : text;
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\")
                .replace(";", "\\;")
                .replace("=", "\\=")
                .replace("\n", "\\n")
                .replace("\r", "\\r");
    }
}
