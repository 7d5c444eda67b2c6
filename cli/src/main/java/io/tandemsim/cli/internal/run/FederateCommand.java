package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.ConnectOptions;
import io.tandemsim.cli.internal.options.JoinOptions;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.PackageOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.options.WaitOptions;
import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.cli.internal.trace.TraceFile;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.handler.Outcomes;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Network;
import java.io.IOException;
import java.io.UncheckedIOException;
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

    @Option(names = "--trace")
    @Nullable
    Path traceFile;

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
        Network network = waits.applyTo(Network.loopback(System.in.readAllBytes()), false, this);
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
        TraceFile trace = new TraceFile(
                scenario, Optional.ofNullable(traceFile), warning -> ChildWarnings.add(warnings, warning));
        MemoryReserve.hold();
        StopSignal.Delay delay = StopSignal.whileRunning();
        try (delay) {
            // The RTI was listening before this process was started, so if it does not answer, the parent has gone.
            Outcomes.requireWhole(new RemoteFederation(scenario, network, line -> {})
                    .watchedBy(new OutcomeKeeper(Onlooker.NONE, line -> {}, outcome -> save(outcome, trace)))
                    .join(
                            federate,
                            csp,
                            distributedSync(joinOptions.sync),
                            cap,
                            connection.route(Duration.ZERO),
                            trace.of(federate)));
        }
        return ExitStatus.DONE;
    }

    /** If the disk is full, the trace makes way for the figures. */
    private void save(Outcome outcome, TraceFile trace) {
        trace.endParts();
        try {
            try {
                OutcomeFile.of(outcome).write(outcomeFile);
            } catch (IOException e) {
                trace.giveUp(e);
                OutcomeFile.of(outcome).write(outcomeFile);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
