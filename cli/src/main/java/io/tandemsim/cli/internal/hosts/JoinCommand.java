package io.tandemsim.cli.internal.hosts;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ConnectOptions;
import io.tandemsim.cli.internal.options.JoinOptions;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.NetworkOptions;
import io.tandemsim.cli.internal.options.OutputOptions;
import io.tandemsim.cli.internal.options.PackageOptions;
import io.tandemsim.cli.internal.options.RtiOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.cli.internal.results.WaitStatistics;
import io.tandemsim.cli.internal.run.OutcomeKeeper;
import io.tandemsim.cli.internal.run.RunProgress;
import io.tandemsim.cli.internal.text.ProgressLine;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Sync;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem join}. */
@Command(
        name = "join",
        sortOptions = false,
        description = "Run one federate, and connect it to a federation. This needs no other federate's model.",
        footer = {
            "%nExample:",
            "  tandem join shop.yaml --as Mill --connect hub:15160 \\",
            "    --credentials Mill.credentials"
        })
public final class JoinCommand extends Subcommand {
    @Mixin
    JoinOptions joinOptions = new JoinOptions();

    @Mixin
    ConnectOptions connection = new ConnectOptions();

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "Which run-time infrastructure (RTI) to join: tcp for one started by 'tandem rti', or hla"
                    + " for your own High Level Architecture (HLA) RTI. Default: ${DEFAULT-VALUE}.")
    TransportOption transport = TransportOption.TCP;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Mixin
    RtiOptions rti = new RtiOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    PackageOptions packages = new PackageOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (transport == TransportOption.THREADS) {
            throw badUsage("--transport threads is for 'tandem run'; a federate that joins is in a process of its own");
        }
        distributedSync(joinOptions.sync);
        if (transport == TransportOption.HLA) {
            refuseOptionsOfTcp();
        }
        if (rti.needsRelaunch(transport, this)) {
            return rti.relaunch(this);
        }
        Scenario scenario = input.read(this::warn);
        if (scenario.replications() > 1) {
            warn("partners run one replication at a time, and this is the first. To run another, every"
                    + " partner must give the same --replication");
        }
        Federate federate = joinOptions.federate(scenario);
        if (packages.attached(scenario).filter(other -> !other.equals(federate)).isPresent()) {
            throw badUsage("--attach must name the federate that joins, " + federate.name());
        }

        try (PendingGoodbye goodbye = new PendingGoodbye();
                ResultFolder folder = output.open(this, scenario.name(), federate.name());
                TraceFile trace = new TraceFile(scenario, output.traceIn(folder), this::warn);
                ProgressLine line = progressLine()) {
            RunProgress progress = new RunProgress(scenario.time(), 1);
            line.follow(progress::text);
            Outcome outcome = packages.keepingLogs(List.of(federate), folder, this, logs -> {
                Csp csp = models.packageOf(
                        scenario, federate, packages.context(scenario, federate, Optional.of(logs.fileOf(federate))));
                OutcomeKeeper keeper =
                        new OutcomeKeeper(progress.of(1), this::log, ended -> {}).passingGoodbyeTo(goodbye::hold);
                return keeper.keep(() -> takePart(scenario, federate, csp, keeper, trace));
            });
            trace.merge(outcome).ifPresent(cause -> folder.giveUp(ResultFolder.TRACE, cause));

            int status = output.finish(
                    folder,
                    new Report(
                            scenario,
                            input.settings,
                            transport,
                            Optional.empty(),
                            new Study(outcome),
                            outcome.wallTime(),
                            new WaitStatistics(),
                            outcome.failure()),
                    this);
            goodbye.resultsSaved();
            return status;
        }
    }

    private Outcome takePart(Scenario scenario, Federate federate, Csp csp, Onlooker onlooker, TraceFile trace)
            throws IOException, InterruptedException {
        Optional<Sync> sync = distributedSync(joinOptions.sync);
        OptionalLong cap = models.lookaheadCap(scenario, this::warn);
        packages.announce(scenario, this);
        if (transport == TransportOption.HLA) {
            return new Federation(scenario, List.of(federate), only -> csp, cap)
                    .watchedBy(onlooker)
                    .runOn(
                            rti.load(false),
                            network.waits.terms(sync.orElse(Sync.TAR), rti, this),
                            trace::of,
                            this::log);
        }
        return new RemoteFederation(scenario, network.network(federate.name(), this), this::log)
                .limitingWaitForOthers()
                .watchedBy(onlooker)
                .join(federate, csp, sync, cap, connection.route(network.waits.maxWait), trace.of(federate));
    }

    /**
     * Refuses the options of Tandem's own RTI. Ignoring them could leave a user believing that the connection is
     * encrypted.
     */
    private void refuseOptionsOfTcp() {
        for (String option : List.of("--connect", "--listen", "--credentials", "--insecure")) {
            if (commandLine().getParseResult().hasMatchedOption(option)) {
                throw badUsage(
                        option
                                + " is for Tandem's own RTI. With --transport hla, give the RTI's settings by --rti-designator or --rti-setting");
            }
        }
    }
}
