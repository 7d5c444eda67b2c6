package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.TextTable;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem check}. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Check a scenario for mistakes. Also show each link's lookahead (how far ahead the sender"
                + " announces its entities) and where that comes from, and how each data file was read.",
        footer = {"%nExample:", "  tandem check shop.yaml --sync tar"})
public final class CheckCommand extends Subcommand {
    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "Check that the scenario can run with this synchronisation method: ${COMPLETION-CANDIDATES}."
                    + " Default: ${DEFAULT-VALUE}." + SyncOption.MEANINGS + SyncOption.SEQUENTIAL_MEANING)
    SyncOption sync = SyncOption.NER;

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "Check that the scenario can run on this transport: threads, tcp for a process each, or hla"
                    + " for your own High Level Architecture (HLA) run-time infrastructure. Default:"
                    + " ${DEFAULT-VALUE}.")
    TransportOption transport = TransportOption.THREADS;

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() {
        DataFileReport dataFiles = new DataFileReport(this::warn);
        ScenarioRunner runner = prepare(input.readWithAllErrors(dataFiles));
        Federation federation = runner.federation();
        sync.protocol()
                .ifPresent(protocol -> (transport == TransportOption.HLA
                                ? federation.checkForHla()
                                : federation.check(protocol))
                        .forEach(this::warn));
        Scenario scenario = runner.scenario();
        PackageFactory.checkModels(scenario);
        out().println(scenario.name() + " is valid: "
                + Formats.count(scenario.federates().size(), "federate") + ", "
                + Formats.count(scenario.links().size(), "link") + ", " + Formats.span(scenario.time()) + ".");
        TextTable table = new TextTable("<Link", "<Entry", ">Lookahead", "<Comes from");
        Map<Link, Lookahead> lookaheads = new HashMap<>();
        federation.lookaheads().forEach(lookahead -> lookaheads.put(lookahead.link(), lookahead));
        for (Link link : scenario.links()) {
            Lookahead lookahead = lookaheads.get(link);
            if (lookahead == null) {
                table.add(
                        link.toString(),
                        link.entry().name(),
                        "-",
                        link.from().name() + " is external, and declares its own");
            } else {
                table.add(
                        link.toString(),
                        link.entry().name(),
                        Formats.lookahead(lookahead, scenario.time()),
                        lookahead.origin());
            }
        }
        table.print(out());
        TextTable shared = new TextTable("<Federate", "<Shares with others, at zero lookahead");
        for (Federate federate : scenario.federates().values()) {
            federation.commons().sharedBy(federate).forEach(thing -> shared.add(federate.name(), thing.toString()));
        }
        shared.print(out());
        dataFiles.print(out());
        return ExitStatus.DONE;
    }

    /** Preparing a run stops at the first kind of federate that is wrong, so the others are then checked too. */
    private ScenarioRunner prepare(Scenario scenario) {
        try {
            return new ScenarioRunner(this, scenario, input, models);
        } catch (ScenarioException first) {
            PackageFactory.checkAll(scenario);
            throw first;
        }
    }
}
