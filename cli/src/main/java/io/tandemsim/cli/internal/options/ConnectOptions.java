package io.tandemsim.cli.internal.options;

import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.rti.Endpoint;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to find the others. */
public final class ConnectOptions {
    @Option(
            names = "--connect",
            paramLabel = "HOST:PORT",
            converter = NetworkOptions.EndpointConverter.class,
            description = "Where the RTI listens. Default: ${DEFAULT-VALUE}.")
    Endpoint rti = Endpoint.parse(NetworkOptions.DEFAULT_ADDRESS);

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            converter = NetworkOptions.EndpointConverter.class,
            description = "Under CMB, where peers reach this process. Default: any free port on loopback.")
    @Nullable
    Endpoint listen;

    public RemoteFederation.Route route(Duration maxWait) {
        return new RemoteFederation.Route(rti, Optional.ofNullable(listen), maxWait);
    }
}
