package io.tandemsim.cli;

import io.tandemsim.csp.Csp;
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
@Command(name = "join", sortOptions = false, description = "Run one federate. It needs no other federate's model.")
final class JoinCommand extends Subcommand {
    @Mixin
    JoinOptions who = new JoinOptions();

    @Mixin
    RouteOptions where = new RouteOptions();

    @Option(names = "--transport", paramLabel = "HOW", description = "How to reach the RTI: tcp.")
    TransportOption transport = TransportOption.TCP;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (transport == TransportOption.THREADS) {
            throw badUsage("--transport threads is for 'tandem run'; a federate that joins is in a process of its own");
        }
        Optional<Sync> sync = distributed(who.sync);
        Scenario scenario = input.read(this::warn);
        Federate federate = who.federate(scenario);
        Csp csp = models.emulator(scenario, List.of(federate)).packageOf(federate);
        OptionalLong cap = models.lookaheadCap(scenario, this::warn);
        RemoteFederation federation = new RemoteFederation(scenario, network.network(federate.name(), this), this::log);
        try (ResultFolder folder = output.open(scenario.name(), federate.name());
                TraceFile trace = new TraceFile(scenario, output.traceIn(folder))) {
            Outcome outcome =
                    federation.join(federate, csp, sync, cap, where.route(network.patience), trace.of(federate));
            trace.merge(outcome);
            return finish(folder, new Report(scenario, transport, outcome));
        }
    }
}
