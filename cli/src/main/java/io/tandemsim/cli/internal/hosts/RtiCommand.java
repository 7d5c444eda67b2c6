package io.tandemsim.cli.internal.hosts;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.cli.internal.fedpro.FederateProtocolRti;
import io.tandemsim.cli.internal.options.CredentialsFile;
import io.tandemsim.cli.internal.options.FederateProtocolOptions;
import io.tandemsim.cli.internal.options.NetworkOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.internal.admission.AdmissionPolicy;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.csp.internal.study.StudySchedule;
import io.tandemsim.csp.internal.study.StudyServer;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.RtiServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem rti}. */
@Command(
        name = "rti",
        sortOptions = false,
        description =
                "Serve a federation's run-time infrastructure (RTI), which passes entities between"
                        + " federates and keeps their clocks in step. It waits for every federate to join, and exits"
                        + " when the run ends. It reads no model. With --federate-protocol it is also an RTI for standard HLA federates.",
        footer = {
            "%nExamples:",
            "  tandem rti shop.yaml --listen 0.0.0.0:15160 --credentials rti.credentials",
            "  tandem rti --federate-protocol 15164"
        })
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

    @Option(
            names = "--journal",
            paramLabel = "DIR",
            description =
                    "Record the run in this folder. A federate that crashes, or this RTI, can then be started again with the same"
                            + " command, and the run goes on.")
    @Nullable
    Path journal;

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Serve a study of N replications. Every 'tandem join' must give the same N.")
    @Nullable
    String replications;

    @Mixin
    FederateProtocolOptions standard = new FederateProtocolOptions();

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @ArgGroup(exclusive = false)
    @Nullable
    ScenarioOptions input;

    @Override
    public Integer call() throws InterruptedException {
        standard.check(this);
        if (standard.list || input == null) {
            return withoutScenario();
        }
        Scenario scenario = input.read(Optional.ofNullable(replications), this);
        if (replications != null && scenario.replications() > 1) {
            progress("the study has reached its end, in " + Formats.seconds(serveStudy(scenario)));
            return ExitStatus.DONE;
        }
        Duration wallTime = standard.address == null
                ? serve(scenario)
                : new FederateProtocolRti(standard.address, standard, network, this)
                        .serve(
                                scenario,
                                listen,
                                new AdmissionPolicy.Options(distributedSync(sync), monitor, journal != null));
        progress("the federation has reached its end, in " + Formats.seconds(wallTime));
        return ExitStatus.DONE;
    }

    private Duration serve(Scenario scenario) throws InterruptedException {
        RemoteFederation federation =
                new RemoteFederation(scenario, network.network(CredentialsFile.RTI, journal != null, this), this::log);
        try (RtiServer server = federation.serve(
                listen, distributedSync(sync), monitor, Optional.ofNullable(journal), this::progress)) {
            progress("The RTI of " + scenario.name() + " is listening on " + server.endpoint());
            return server.run(network.waits.maxWait);
        }
    }

    private Duration serveStudy(Scenario scenario) throws InterruptedException {
        if (journal != null) {
            throw badUsage(
                    "a study needs no --journal. After a crash, start everybody again, and give each 'tandem join' --resume");
        }
        if (monitor || standard.address != null) {
            throw badUsage((monitor ? "a --monitor" : "a federate of the --federate-protocol")
                    + " takes part in one replication for each launch. Choose it with --replication");
        }
        StudyServer.Options options = new StudyServer.Options(
                listen, network.network(CredentialsFile.RTI, this), distributedSync(sync), network.waits.maxWait);
        try (StudyServer server =
                new StudyServer(scenario, ReplicationRange.of(scenario), options, this::progress, this::log)) {
            progress("The RTI of " + scenario.name() + " is listening on " + server.endpoint());
            return new StudySchedule(server, this::progress).run();
        }
    }

    private int withoutScenario() {
        if (standard.address == null) {
            throw badUsage("give a SCENARIO, or --federate-protocol PORT to serve standard HLA federates");
        }
        FederateProtocolRti rti = new FederateProtocolRti(standard.address, standard, network, this);
        if (standard.list) {
            rti.list();
        } else {
            standard.refuseScenarioOptions(this);
            rti.serve();
        }
        return ExitStatus.DONE;
    }

    private void progress(String line) {
        out().println(line);
        out().flush();
    }
}
