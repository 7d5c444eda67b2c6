package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The signals that a block obeys and raises.
 *
 * @param pause while this signal is raised, the block creates no entity and starts no work
 */
public record SignalSpec(Optional<Shared> pause, List<Threshold> raises) {
    private static final Set<Shared.Kind> SIGNAL = Set.of(Shared.Kind.SIGNAL);

    /**
     * Raises a signal when a level reaches {@code high}, and lowers the signal when the level falls to {@code low}. The
     * level is the block's queue length if {@code ofQueue} is true, and the block's count otherwise.
     */
    public record Threshold(Shared signal, boolean ofQueue, long high, long low) {}

    static SignalSpec read(Scenario scenario, Fields block, boolean hasQueue) {
        return new SignalSpec(
                block.optional("pause").map(name -> SharedLookup.choose(scenario, name, SIGNAL)),
                block
                        .optional("raises")
                        .map(node -> node.isList() ? node.list() : List.of(node))
                        .orElse(List.of())
                        .stream()
                        .map(node -> threshold(scenario, node, hasQueue))
                        .toList());
    }

    Stream<Shared> signals() {
        return Stream.concat(pause.stream(), raises.stream().map(Threshold::signal));
    }

    private static Threshold threshold(Scenario scenario, Node node, boolean hasQueue) {
        Fields fields = node.fields(
                "'raises'", hasQueue ? List.of("signal", "queue", "until", "count") : List.of("signal", "count"));
        String measure = fields.oneOf(hasQueue ? List.of("queue", "count") : List.of("count"));
        if (measure.equals("count") && fields.has("until")) {
            throw node.error("a count never falls, so 'until' goes only with 'queue'");
        }
        long high = fields.required(measure).integer(1, Timeline.MOST_TICKS);
        return new Threshold(
                SharedLookup.choose(scenario, fields.required("signal"), SIGNAL),
                measure.equals("queue"),
                high,
                fields.optional("until").map(low -> low.integer(0, high - 1)).orElse(high - 1));
    }
}
