package io.tandemsim.csp.internal.adapter;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/** Entities as JSON. A malformed entity is an {@link IllegalArgumentException}. */
public final class EntityJson {
    private final Scenario scenario;
    private final JsonValues json;
    private final List<String> origins;

    public EntityJson(Scenario scenario) {
        this.scenario = scenario;
        this.json = new JsonValues(scenario);
        this.origins = List.copyOf(scenario.federates().keySet());
    }

    public String text(Entity entity) {
        return JsonValues.line(write(entity)).strip();
    }

    public PackageEvent.Draft read(String text) {
        try {
            return read(JsonValues.JSON.readTree(text));
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("an entity must be JSON, but is: " + RecentLines.printable(text), e);
        }
    }

    public ObjectNode write(Entity entity) {
        ObjectNode node = JsonValues.of(entity.type().name())
                .put("id", origins.get(entity.id().origin()) + "#" + entity.id().serial())
                .put("created", json.time(entity.created()));
        ObjectNode attributes = node.putObject("attributes");
        for (int i = 0; i < entity.values().size(); i++) {
            attributes.putPOJO(
                    entity.type().attributes().get(i).name(), entity.values().get(i));
        }
        return node;
    }

    public PackageEvent.Draft read(JsonNode node) {
        if (!node.isObject()) {
            throw new IllegalArgumentException("'entity' must be an object with a 'type'");
        }
        EntityType type = scenario.entities().get(JsonValues.name(node, "type"));
        if (type == null) {
            throw new IllegalArgumentException(
                    "unknown entity type '" + JsonValues.name(node, "type") + "'. The scenario has: "
                            + String.join(", ", scenario.entities().keySet()));
        }
        return new PackageEvent.Draft(
                type,
                values(type, node.path("attributes")),
                node.hasNonNull("id") ? Optional.of(id(node.get("id").asText())) : Optional.empty(),
                node.hasNonNull("created") ? OptionalLong.of(json.ticks(node, "created")) : OptionalLong.empty());
    }

    private EntityId id(String text) {
        int mark = text.lastIndexOf('#');
        Federate origin = scenario.federates().get(text.substring(0, Math.max(mark, 0)));
        if (origin == null || !text.substring(mark + 1).matches("\\d{1,18}")) {
            throw new IllegalArgumentException(
                    "an entity's 'id' must be one that Tandem gave. Leave it out for a new entity");
        }
        return new EntityId(origin.index(), Long.parseLong(text.substring(mark + 1)));
    }

    private static List<Object> values(EntityType type, JsonNode attributes) {
        if (!attributes.isObject() && !attributes.isMissingNode()) {
            throw new IllegalArgumentException("'attributes' must be an object");
        }
        List<Object> values = new ArrayList<>(type.values(List.of()));
        for (Map.Entry<String, JsonNode> given : attributes.properties()) {
            int index = type.indexOf(Normalizer.normalize(given.getKey(), Normalizer.Form.NFC));
            if (index < 0) {
                throw new IllegalArgumentException(
                        type.name() + " has no attribute '" + RecentLines.printable(given.getKey()) + "'");
            }
            AttributeType kind = type.attributes().get(index).type();
            values.set(
                    index,
                    value(kind, given.getValue())
                            .orElseThrow(() -> new IllegalArgumentException(
                                    type.name() + "." + given.getKey() + " must be of type " + kind.keyword())));
        }
        return values;
    }

    /** Many languages have only one kind of number, so 26.0 will do for 26. */
    private static Optional<Object> value(AttributeType kind, JsonNode node) {
        boolean whole = node.isNumber() && Math.abs(node.doubleValue()) < 1e19 && node.canConvertToExactIntegral();
        return Optional.ofNullable(
                switch (kind) {
                    case INT -> whole && node.canConvertToInt() ? (Object) node.intValue() : null;
                    case LONG -> whole && node.canConvertToLong() ? (Object) node.longValue() : null;
                    case DOUBLE -> node.isNumber() ? (Object) node.doubleValue() : null;
                    case BOOL -> node.isBoolean() ? (Object) node.booleanValue() : null;
                    case STRING, TEXT -> node.textValue();
                });
    }
}
