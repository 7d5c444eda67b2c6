package io.tandemsim.cli.internal.fedpro;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.CredentialsFile;
import io.tandemsim.cli.internal.options.FederateProtocolOptions;
import io.tandemsim.cli.internal.options.NetworkOptions;
import io.tandemsim.cli.internal.text.TerminalText;
import io.tandemsim.csp.internal.admission.AdmissionPolicy;
import io.tandemsim.csp.internal.admission.ExternalAdmission;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.RtiServer;
import io.tandemsim.rti.internal.fedpro.FederateProtocolServer;
import io.tandemsim.rti.internal.fedpro.ListingClient;
import io.tandemsim.rti.internal.fedpro.ServerSettings;
import io.tandemsim.rti.internal.standard.StandardRti;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The part of {@code tandem rti} that serves standard federates. No other command loads it, or protobuf. */
public final class FederateProtocolRti {
    /** The holder of the password with which {@code --list} connects. It admits no federate. */
    private static final String OPERATOR = "(operator)";

    /** How long external federates have to resign and disconnect once the run is over. */
    private static final Duration FAREWELL_AT_END = Duration.ofSeconds(10);

    private static final Duration FAREWELL_AFTER_FAILURE = Duration.ofSeconds(2);

    private final Endpoint address;
    private final FederateProtocolOptions options;
    private final NetworkOptions network;
    private final Optional<FederateKeys> keys;

    /** The settings for Tandem's own protocol. */
    private final Network ownNetwork;

    private final Subcommand command;

    public FederateProtocolRti(
            Endpoint address, FederateProtocolOptions options, NetworkOptions network, Subcommand command) {
        this.ownNetwork = network.network(CredentialsFile.RTI, command);
        this.address = address;
        this.options = options;
        this.network = network;
        this.keys = FederateProtocolOptions.credentials(network).map(FederateKeys::new);
        this.command = command;
    }

    /** Serves whatever federations the federates create, until the process is stopped. */
    public void serve() {
        try (FederateProtocolServer server = open(new StandardRti(), Optional.empty())) {
            progress("The RTI is listening for HLA federates on " + server.endpoint() + ". Stop it with Ctrl-C");
            server.start();
            server.await();
        } catch (InterruptedException stopped) {
            progress("The RTI has stopped");
        }
    }

    /**
     * Serves a scenario's run: its external federates at this address, and the others at {@code listen}.
     *
     * @return the time from the common start to the end
     */
    public Duration serve(Scenario scenario, Endpoint listen, AdmissionPolicy.Options asked)
            throws InterruptedException {
        ExternalAdmission admission = new ExternalAdmission(scenario, asked, this::progress, command::log);
        try (RtiServer own =
                        new RtiServer(admission.roster(), admission, listen, ownNetwork, this::progress, command::log);
                FederateProtocolServer standard =
                        open(new StandardRti(admission.federation()), Optional.of(scenario))) {
            admission.connect(standard::start, reason -> own.abort(printable(reason)));
            progress("The RTI of " + scenario.name() + " is listening on " + own.endpoint());
            progress("External federates can join on " + standard.endpoint());
            try {
                Duration wallTime = own.run(network.waits.maxWait);
                standard.awaitFarewells(FAREWELL_AT_END);
                return wallTime;
            } catch (AbortedException | RefusedException e) {
                standard.dismiss(String.valueOf(e.getMessage()));
                standard.awaitFarewells(FAREWELL_AFTER_FAILURE);
                throw e;
            }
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
