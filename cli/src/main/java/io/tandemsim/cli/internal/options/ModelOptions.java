package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.DurationConverter;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for performance experiments, taken by every command that runs models. Neither changes any result. */
public final class ModelOptions {
    @Option(
            names = "--lookahead",
            paramLabel = "TIME",
            description = "Limit every link's lookahead, which is how far ahead a federate announces what it sends."
                    + " This is for experiments on speed, and changes no result.")
    @Nullable
    public String lookahead;

    @Option(
            names = "--event-cost",
            paramLabel = "CPU",
            converter = DurationConverter.class,
            description = "Use up this much processor time, such as 0.1ms, each time a station or assembly starts"
                    + " work. This imitates a heavier model.")
    public Duration eventCost = Duration.ZERO;

    public OptionalLong lookaheadCap(Scenario scenario, Consumer<String> warnings) {
        return lookahead == null
                ? OptionalLong.empty()
                : OptionalLong.of(scenario.time().ticks(Node.option("--lookahead", lookahead, warnings)));
    }

    /** Reads and checks the model of one federate, and of no other. */
    public Csp packageOf(Scenario scenario, Federate federate) {
        return new PackageFactory(scenario, List.of(federate), eventCost).of(federate);
    }

    public Csp packageOf(Scenario scenario, Federate federate, PackageContext context) {
        return new PackageFactory(scenario, List.of(federate), eventCost).of(federate, () -> context);
    }

    /** Returns these options as arguments for a child process. */
    public List<String> arguments() {
        List<String> arguments = new ArrayList<>(List.of(
                "--event-cost=" + BigDecimal.valueOf(eventCost.toNanos(), 9).toPlainString() + "s"));
        Optional.ofNullable(lookahead).ifPresent(value -> arguments.add("--lookahead=" + value));
        return arguments;
    }
}
