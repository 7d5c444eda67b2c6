package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.ConnectOptions;
import io.tandemsim.cli.internal.options.JoinOptions;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.PackageOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.options.WaitOptions;
import io.tandemsim.cli.internal.trace.TracePart;
import io.tandemsim.cli.internal.trace.TraceRows;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The hidden command that {@link ProcessRun} starts for each federate. Its options are not published, and may change.
 */
@Command(name = FederateCommand.NAME, hidden = true)
public final class FederateCommand extends Subcommand {
    static final String NAME = "internal-federate";

    @Mixin
    JoinOptions joinOptions = new JoinOptions();

    @Mixin
    ConnectOptions connection = new ConnectOptions();

    @Mixin
    WaitOptions waits = new WaitOptions();

    @Option(names = "--outcome", required = true)
    Path outcomeFile = Path.of("");

    @Option(names = "--trace-part")
    @Nullable
    Path tracePart;

    @Option(names = "--printed", required = true)
    Path printed = Path.of("");

    @Option(names = "--warnings", required = true)
    Path warnings = Path.of("");

    @Mixin
    PackageOptions packages = new PackageOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        // The secret comes on standard input, where no other user can see it.
        Network network = Network.loopback(System.in.readAllBytes()).withTimeout(waits.timeout(this));
        // The parent has already given the warnings that come from reading the files.
        AtomicBoolean running = new AtomicBoolean();
        Scenario scenario = input.read(warning -> {
            if (running.get()) {
                ChildWarnings.add(warnings, warning);
            }
        });
        Federate federate = joinOptions.federate(scenario);
        Csp csp = models.packageOf(scenario, federate, packages.context(scenario, federate, Optional.of(printed)));
        OptionalLong cap = models.lookaheadCap(scenario, warning -> {});
        running.set(true);
        Outcome outcome;
        try (TracePart.Writer trace =
                tracePart == null ? null : new TracePart.Writer(tracePart, new TraceRows(scenario, federate))) {
            // The RTI was listening before this process was started, so if it does not answer, the parent has gone.
            outcome = new RemoteFederation(scenario, network, line -> {})
                    .join(
                            federate,
                            csp,
                            distributedSync(joinOptions.sync),
                            cap,
                            connection.route(Duration.ZERO),
                            trace == null ? Trace.NONE : trace);
        }
        OutcomeFile.of(outcome).write(outcomeFile);
        if (outcome.failure().isPresent()) {
            throw outcome.failure().get();
        }
        return ExitStatus.DONE;
    }
}
