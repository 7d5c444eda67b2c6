package io.tandemsim.cli.internal.fedpro;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.CredentialsFile;
import io.tandemsim.cli.internal.options.FederateProtocolOptions;
import io.tandemsim.cli.internal.options.NetworkOptions;
import io.tandemsim.cli.internal.text.TerminalText;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.fedpro.FederateProtocolServer;
import io.tandemsim.rti.internal.fedpro.ListingClient;
import io.tandemsim.rti.internal.fedpro.ServerSettings;
import io.tandemsim.rti.internal.standard.StandardRti;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of {@code tandem rti} that serves standard federates. No other command loads it, or protobuf. */
public final class FederateProtocolRti {
    /** The holder of the password with which {@code --list} connects. It admits no federate. */
    private static final String OPERATOR = "(operator)";

    private final Endpoint address;
    private final FederateProtocolOptions options;
    private final NetworkOptions network;
    private final Optional<FederateKeys> keys;
    private final Subcommand command;

    public FederateProtocolRti(
            Endpoint address, FederateProtocolOptions options, NetworkOptions network, Subcommand command) {
        // This refuses options that contradict each other, and warns of --insecure.
        network.network(CredentialsFile.RTI, command);
        this.address = address;
        this.options = options;
        this.network = network;
        this.keys = FederateProtocolOptions.credentials(network).map(FederateKeys::new);
        this.command = command;
    }

    /** Serves whatever federations the federates create, until the process is stopped. */
    public void serve() throws InterruptedException {
        try (FederateProtocolServer server = open(new StandardRti(), Optional.empty())) {
            progress("The RTI is listening for HLA federates on " + server.endpoint() + ". Stop it with Ctrl-C");
            server.start();
            server.await();
        }
    }

    /** Prints who has joined the RTI that is running at the address. */
    public void list() {
        try {
            progress(ListingClient.fetch(
                    address,
                    keys.map(FederateKeys::clientContext),
                    keys.map(each -> each.password(OPERATOR)).orElse(""),
                    network.waits.timeout(command)));
        } catch (IOException e) {
            throw new RefusedException("cannot ask the RTI at " + address + ": " + e.getMessage(), e);
        }
    }

    private FederateProtocolServer open(StandardRti rti, Optional<Scenario> scenario) {
        Map<String, String> passwords = new HashMap<>();
        keys.ifPresent(each -> Stream.concat(Stream.of(OPERATOR), FederateKeys.holders(scenario).stream())
                .forEach(holder -> passwords.put(holder, each.password(holder))));
        ServerSettings settings = new ServerSettings(
                address,
                FederateProtocolOptions.isAllowedBeyondLoopback(network),
                keys.map(FederateKeys::serverContext),
                passwords,
                options.grace(),
                ServerSettings.DEFAULT_SILENCE,
                options.longCallbacks);
        return new FederateProtocolServer(
                rti, new FomModuleReader(), settings, this::progress, text -> command.log(printable(text)));
    }

    private void progress(String text) {
        command.out().println(printable(text));
        command.out().flush();
    }

    /** Federates choose their own names, which must not be able to control the terminal. */
    private static String printable(String text) {
        return text.lines().map(TerminalText::oneLine).collect(Collectors.joining(System.lineSeparator()));
    }
}
