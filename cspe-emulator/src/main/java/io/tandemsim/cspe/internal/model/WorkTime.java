package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.internal.text.DurationText;
import java.util.List;
import java.util.Optional;

/**
 * A block's {@code time} or {@code setup}: a duration, or the value of an attribute of each entity.
 *
 * @param distribution the duration. If there is an attribute, it is the least value that the attribute may have
 */
public record WorkTime(Distribution distribution, Optional<Node> attribute) {
    static final WorkTime ZERO = new WorkTime(Distribution.ZERO, Optional.empty());

    static WorkTime read(Node node, Scenario scenario) {
        if (namesAttribute(node, scenario)) {
            return new WorkTime(Distribution.ZERO, Optional.of(node));
        }
        if (node.isScalar() || node.isList() || node.find("attribute").isEmpty()) {
            return new WorkTime(Distribution.read(node, scenario.time()), Optional.empty());
        }
        Fields fields = node.fields("a duration from an attribute", List.of("attribute", "min"));
        Optional<Node> least = fields.optional("min");
        if (least.isPresent() && !least.get().isScalar()) {
            throw least.get().expected("a fixed duration");
        }
        return new WorkTime(
                least.map(min -> Distribution.read(min, scenario.time())).orElse(Distribution.ZERO),
                fields.optional("attribute"));
    }

    /** A word that is no duration names an attribute. Without attributes it can only be a mistaken duration. */
    private static boolean namesAttribute(Node node, Scenario scenario) {
        if (!node.isScalar()
                || !node.text().matches("[\\p{L}_].*")
                || DurationText.seconds(node.text()).isPresent()) {
            return false;
        }
        List<String> known = scenario.entities().values().stream()
                .flatMap(type -> type.attributes().stream())
                .map(EntityType.Attribute::name)
                .distinct()
                .toList();
        if (!known.isEmpty() && !known.contains(node.name())) {
            throw node.expected(
                    "a number, a duration such as 5 min, or an attribute (" + String.join(", ", known) + ")");
        }
        return !known.isEmpty();
    }

    /** Refuses an entity type that lacks the numeric attribute. */
    void check(EntityType type) {
        attribute.ifPresent(name -> AttributeLookup.checkNumeric(type, name));
    }

    /** A lower bound in ticks, from which lookahead is derived. */
    public long least() {
        return distribution.least();
    }

    public boolean isFixed() {
        return attribute.isEmpty() && distribution.isFixed();
    }

    /** Whether an entity could take no time on every visit. An attribute that is 0 stays 0. */
    boolean mayAlwaysBeZero() {
        return distribution.takesNoTime();
    }
}
