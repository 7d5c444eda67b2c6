package io.tandemsim.cli.internal.trace;

import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Scenario;
import java.util.List;
import java.util.StringJoiner;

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
     * Returns pairs such as {@code size=54;colour=red}, escaped so that a row is always one line and the pairs can be
     * split again.
     */
    public String attributes(Entity entity) {
        StringJoiner pairs = new StringJoiner(";");
        for (int i = 0; i < entity.values().size(); i++) {
            Object value = entity.values().get(i);
            pairs.add(escape(entity.type().attributes().get(i).name()) + "=" + escape(value.toString()));
        }
        return Csv.cell(pairs.toString());
    }

    private static String escape(String text) {
        return text.replace("\\", "\\\\")
                .replace(";", "\\;")
                .replace("=", "\\=")
                .replace("\n", "\\n")
                .replace("\r", "\\r");
    }
}
