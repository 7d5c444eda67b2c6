package io.tandemsim.cli.internal.hosts;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.options.CredentialsFile;
import io.tandemsim.cli.internal.options.NetworkOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.RtiServer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem rti}. */
@Command(
        name = "rti",
        sortOptions = false,
        description = "Serve a federation's run-time infrastructure (RTI), which passes entities between"
                + " federates and keeps their clocks in step. It waits for every federate to join, and exits"
                + " when the run ends. It reads no model.",
        footer = {"%nExample:", "  tandem rti shop.yaml --listen 0.0.0.0:15160 --credentials rti.credentials"})
public final class RtiCommand extends Subcommand {
    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = NetworkOptions.EndpointConverter.class,
            description = "The address to listen on. Port 0 takes any free port. Default: ${DEFAULT-VALUE}.")
    Endpoint listen = Endpoint.parse(NetworkOptions.DEFAULT_ADDRESS);

    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description =
                    "How federates keep their clocks in step: ner, tar or cmb. Default: what the first federate to join"
                            + " asks for, or else ner." + SyncOption.MEANINGS)
    @Nullable
    SyncOption sync;

    @Option(names = "--monitor", description = "Also wait for a 'tandem monitor' to join before starting.")
    boolean monitor;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Override
    public Integer call() throws InterruptedException {
        Scenario scenario = input.read(this::warn);
        RemoteFederation federation =
                new RemoteFederation(scenario, network.network(CredentialsFile.RTI, this), this::log);
        try (RtiServer server = federation.serve(listen, distributedSync(sync), monitor, this::progress)) {
            progress("The RTI of " + scenario.name() + " is listening on " + server.endpoint());
            Duration wallTime = server.run(network.waits.maxWait);
            progress("the federation has reached its end, in " + Formats.seconds(wallTime));
        }
        return ExitStatus.DONE;
    }

    private void progress(String line) {
        out().println(line);
        out().flush();
    }
}
