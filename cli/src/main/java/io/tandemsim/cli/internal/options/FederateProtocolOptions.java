package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.DurationConverter;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.rti.Credentials;
import io.tandemsim.rti.Endpoint;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options of {@code tandem rti} for standard HLA federates, which join through the HLA 4 Federate Protocol. */
public final class FederateProtocolOptions {
    private static final Duration DEFAULT_GRACE = Duration.ofSeconds(30);
    private static final List<String> WITHOUT_SCENARIO =
            List.of("--federate-protocol", "--grace", "--long-callbacks", "--credentials", "--insecure", "--debug");

    @Option(
            names = "--federate-protocol",
            paramLabel = "[HOST:]PORT",
            converter = NetworkOptions.EndpointConverter.class,
            description = "Let standard High Level Architecture (HLA) federates join on this port, through the HLA 4"
                    + " Federate Protocol. Its usual port is 15164. With a scenario, they join as its external"
                    + " federates. With none, the RTI serves any federations that they create, until it is stopped.")
    public @Nullable Endpoint address;

    @Option(
            names = "--list",
            description = "Serve nothing. Ask the RTI that is running at --federate-protocol who has joined, and where"
                    + " each one's time stands.")
    public boolean list;

    @Option(
            names = "--grace",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long a standard federate whose connection has dropped has to come back. Default: 30s.")
    @Nullable
    Duration grace;

    @Option(
            names = "--long-callbacks",
            description =
                    "Call the longest forms of an IEEE 1516e federate's callbacks, which name a discovered"
                            + " object's producer and carry a retraction handle. Give this if your federates override only those.")
    public boolean longCallbacks;

    /** Refuses the options that mean nothing without {@code --federate-protocol}, if that is missing. */
    public void check(Subcommand command) {
        if (address == null && (list || grace != null || longCallbacks)) {
            throw command.badUsage("--list, --grace and --long-callbacks need --federate-protocol PORT");
        }
    }

    /** Refuses the command's other options, for an RTI that has no scenario to which they could apply. */
    public void refuseScenarioOptions(Subcommand command) {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            if (!WITHOUT_SCENARIO.contains(option.longestName())) {
                throw command.badUsage(option.longestName() + " needs a SCENARIO. With none, the options are "
                        + String.join(", ", WITHOUT_SCENARIO));
            }
        }
    }

    public Duration grace() {
        return grace == null ? DEFAULT_GRACE : grace;
    }

    /** The RTI's credentials, if the command has been given them. */
    public static Optional<Credentials> credentials(NetworkOptions network) {
        return Optional.ofNullable(network.credentials).map(file -> CredentialsFile.read(file, CredentialsFile.RTI));
    }

    public static boolean isAllowedBeyondLoopback(NetworkOptions network) {
        return network.insecure || network.credentials != null;
    }
}
