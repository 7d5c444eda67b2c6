package io.tandemsim.cli.internal.options;

import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.rti.Endpoint;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the RTI listens, and where other federates can reach this one. */
public final class ConnectOptions {
    @Option(
            names = "--connect",
            paramLabel = "HOST:PORT",
            converter = NetworkOptions.EndpointConverter.class,
            description = "The address of the run-time infrastructure (RTI) that 'tandem rti' started. Default:"
                    + " ${DEFAULT-VALUE}.")
    Endpoint rti = Endpoint.parse(NetworkOptions.DEFAULT_ADDRESS);

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = NetworkOptions.EndpointConverter.class,
            description = "The address at which other federates reach this process. It is used only if the federation"
                    + " runs with --sync cmb or cmb2005. Default: any free port, reachable only from this machine.")
    @Nullable
    Endpoint listen;

    public RemoteFederation.Route route(Duration maxWait) {
        return new RemoteFederation.Route(rti, Optional.ofNullable(listen), maxWait);
    }
}
