package io.tandemsim.cli;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Scenario;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tandem check}. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Validate a scenario, and show each link's lookahead and where it comes from.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "Check for this way of keeping time: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    SyncOption sync = SyncOption.NER;

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Override
    public Integer call() {
        CommandLine console = requireNonNull(spec).commandLine();
        Simulation simulation = new Simulation(input, Duration.ZERO, console.getErr());
        simulation.check(sync);
        Scenario scenario = simulation.scenario();
        PrintWriter out = console.getOut();
        out.println(scenario.name() + " is valid: "
                + Words.count(scenario.federates().size(), "federate") + ", "
                + Words.count(scenario.links().size(), "link") + ", " + Words.span(scenario.time()) + ".");
        TextTable table = new TextTable("<Link", "<Entry", ">Lookahead", "<Comes from");
        for (Lookahead lookahead : simulation.federation().lookaheads()) {
            table.add(
                    lookahead.link().toString(),
                    lookahead.link().entry().name(),
                    lookahead.isUnlimited() ? "unlimited" : scenario.time().format(lookahead.ticks()),
                    lookahead.origin());
        }
        table.print(out);
        return Tandem.DONE;
    }
}
