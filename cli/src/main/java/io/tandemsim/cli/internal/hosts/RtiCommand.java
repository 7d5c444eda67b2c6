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
        description =
                "Serve the federation's RTI: wait for every federate, run them together, and end. It reads no model.",
        footer = {"%nExample:", "  tandem rti shop.yaml --listen 0.0.0.0:15160 --credentials rti.credentials"})
public final class RtiCommand extends Subcommand {
    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = NetworkOptions.EndpointConverter.class,
            description = "Where to listen. Port 0 takes any that is free. Default: ${DEFAULT-VALUE}.")
    Endpoint listen = Endpoint.parse(NetworkOptions.DEFAULT_ADDRESS);

    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "How federates keep time: ner, tar or cmb. Default: as the first to join asks, or ner.")
    @Nullable
    SyncOption sync;

    @Option(names = "--monitor", description = "Wait for a 'tandem monitor' too.")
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
