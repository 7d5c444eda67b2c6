package io.tandemsim.csp.internal.adapter;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Entities as JSON. A malformed entity is an {@link IllegalArgumentException}. */
public final class EntityJson {
    private static final int LONGEST_SERIAL = 18;

    private final Scenario scenario;
    private final JsonValues json;
    private final List<String> origins;

    public EntityJson(Scenario scenario) {
        this.scenario = scenario;
        this.json = new JsonValues(scenario);
        this.origins = List.copyOf(scenario.federates().keySet());
    }

    public String text(Entity entity) {
        return append(new StringBuilder(), entity).toString();
    }

    public PackageEvent.Draft read(String text) {
        try {
            return read(JsonValues.JSON.readTree(text));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("an entity must be JSON, but is: " + RecentLines.printable(text), e);
        }
    }

    /** The entity as a value in a tree that is to be written. */
    public JsonNode write(Entity entity) {
        return JsonValues.JSON.getNodeFactory().rawValueNode(new RawValue(text(entity)));
    }

    /** Writes an entity with no tree in between, since this is done for every transfer. */
    public StringBuilder append(StringBuilder out, Entity entity) {
        JsonValues.appendText(out.append("{\"type\":"), entity.type().name());
        JsonValues.appendText(
                out.append(",\"id\":"),
                origins.get(entity.id().origin()) + "#" + entity.id().serial());
        json.appendTime(out.append(",\"created\":"), entity.created()).append(",\"attributes\":{");
        for (int i = 0; i < entity.values().size(); i++) {
            JsonValues.appendText(
                    i == 0 ? out : out.append(','),
                    entity.type().attributes().get(i).name());
            AttributeJson.append(out.append(':'), entity.values().get(i));
        }
        return out.append("}}");
    }

    public PackageEvent.Draft read(JsonNode node) {
        if (!node.isObject()) {
            throw new IllegalArgumentException("'entity' must be an object with a 'type'");
        }
        EntityType type = type(node);
        return new PackageEvent.Draft(
                type,
                values(type, node.path("attributes")),
                node.hasNonNull("id") ? Optional.of(id(node.get("id").asText())) : Optional.empty(),
                node.hasNonNull("created") ? OptionalLong.of(json.ticks(node, "created")) : OptionalLong.empty());
    }

    /** A name is normalised only if it is not found as it stands, since this is done for every transfer. */
    private EntityType type(JsonNode entity) {
        JsonNode name = entity.path("type");
        EntityType type = name.isTextual() ? scenario.entities().get(name.textValue()) : null;
        if (type == null) {
            type = scenario.entities().get(JsonValues.name(entity, "type"));
        }
        if (type == null) {
            throw new IllegalArgumentException(
                    "unknown entity type '" + JsonValues.name(entity, "type") + "'. The scenario has: "
                            + String.join(", ", scenario.entities().keySet()));
        }
        return type;
    }

    private EntityId id(String text) {
        int mark = text.lastIndexOf('#');
        Federate origin = scenario.federates().get(text.substring(0, Math.max(mark, 0)));
        String serial = text.substring(mark + 1);
        if (origin == null || !isSerial(serial)) {
            throw new IllegalArgumentException(
                    "an entity's 'id' must be one that Tandem gave. Leave it out for a new entity");
        }
        return new EntityId(origin.index(), Long.parseLong(serial));
    }

    private static boolean isSerial(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= LONGEST_SERIAL;
    }

    private static List<Object> values(EntityType type, JsonNode attributes) {
        if (!attributes.isObject() && !attributes.isMissingNode()) {
            throw new IllegalArgumentException("'attributes' must be an object");
        }
        Object[] values = new Object[type.attributes().size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = type.attributes().get(i).unset();
        }
        for (Map.Entry<String, JsonNode> given : attributes.properties()) {
            int index = indexOf(type, given.getKey());
            values[index] = AttributeJson.read(type, type.attributes().get(index), given.getValue());
        }
        return List.of(values);
    }

    private static int indexOf(EntityType type, String attribute) {
        int index = type.indexOf(attribute);
        if (index < 0) {
            index = type.indexOf(Normalizer.normalize(attribute, Normalizer.Form.NFC));
        }
        if (index < 0) {
            throw new IllegalArgumentException(type.name() + " has no attribute '" + RecentLines.printable(attribute)
                    + "'. Declare it under 'entities' in the scenario");
        }
        return index;
    }
}
