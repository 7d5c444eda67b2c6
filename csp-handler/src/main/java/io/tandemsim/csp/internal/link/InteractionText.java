package io.tandemsim.csp.internal.link;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Says in a modeller's words what an interaction carries. */
public final class InteractionText {
    private InteractionText() {}

    public static String time(Scenario scenario, LogicalTime time) {
        return scenario.time().format(Math.min(time.ticks(), scenario.time().end()));
    }

    /** Empty if the interaction is neither a well-formed entity nor an operation on something shared. */
    public static Optional<String> of(Scenario scenario, Interaction interaction) {
        try {
            for (Link link : scenario.links()) {
                if (EtsClasses.leaf(link).equals(interaction.type())) {
                    return Optional.of(arrival(scenario, new LinkReceiver(scenario, link).receive(interaction)));
                }
            }
            return Stream.concat(
                            scenario.shared().values().stream(),
                            scenario.links().stream().map(Shared::places))
                    .filter(shared -> EtsClasses.of(shared).equals(interaction.type()))
                    .findFirst()
                    .map(shared -> operation(
                                    shared,
                                    Operation.decode(interaction.values().get(0))) + ", at time "
                            + time(scenario, interaction.time()));
        } catch (FederationException | IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private static String arrival(Scenario scenario, Arrival arrival) {
        Entity entity = arrival.entity();
        StringJoiner attributes = new StringJoiner(", ", " {", "}").setEmptyValue("");
        for (int i = 0; i < entity.values().size(); i++) {
            Object value = entity.values().get(i);
            attributes.add(entity.type().attributes().get(i).name() + ": "
                    + (value instanceof Optional<?> optional
                            ? optional.map(String::valueOf).orElse("none")
                            : value));
        }
        return entity.type().name() + " "
                + List.copyOf(scenario.federates().keySet()).get(entity.id().origin()) + "#"
                + entity.id().serial() + attributes + ", created at "
                + scenario.time().format(entity.created()) + ", to reach "
                + arrival.link().to().name() + " at " + time(scenario, arrival.time());
    }

    private static String operation(Shared shared, Operation operation) {
        return "a request to " + operation.verb().name().toLowerCase(Locale.ROOT) + " " + operation.amount()
                + " of the " + shared + (operation.key().isEmpty() ? "" : " (" + operation.key() + ")");
    }
}
