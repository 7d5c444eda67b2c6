package io.tandemsim.cli.internal.hosts;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ConnectOptions;
import io.tandemsim.cli.internal.options.JoinOptions;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.NetworkOptions;
import io.tandemsim.cli.internal.options.OutputOptions;
import io.tandemsim.cli.internal.options.PackageFactory;
import io.tandemsim.cli.internal.options.PackageOptions;
import io.tandemsim.cli.internal.options.RtiOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.options.StudyOptions;
import io.tandemsim.cli.internal.results.Coupling;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.run.OutcomeKeeper;
import io.tandemsim.cli.internal.run.RunFiles;
import io.tandemsim.cli.internal.run.StudyRun;
import io.tandemsim.cli.internal.study.ReplicationLog;
import io.tandemsim.cli.internal.study.Replications;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.csp.internal.study.StudyClient;
import io.tandemsim.csp.internal.study.StudyOffer;
import io.tandemsim.csp.internal.study.StudyPlan;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem join}. */
@Command(
        name = "join",
        sortOptions = false,
        description = "Run one federate, and connect it to a federation. This needs no other federate's model.",
        footer = {
            "%nExample:",
            "  tandem join shop.yaml --as Mill --connect hub:15160 \\",
            "    --credentials Mill.credentials"
        })
public final class JoinCommand extends Subcommand {
    /** Between partners a replication mostly waits for the network, so many are run side by side. */
    private static final int USUAL_COPIES = 32;

    @Mixin
    JoinOptions joinOptions = new JoinOptions();

    @Mixin
    ConnectOptions connection = new ConnectOptions();

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "Which run-time infrastructure (RTI) to join: tcp for one started by 'tandem rti', or hla"
                    + " for your own High Level Architecture (HLA) RTI. Default: ${DEFAULT-VALUE}.")
    TransportOption transport = TransportOption.TCP;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Mixin
    RtiOptions rti = new RtiOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    StudyOptions study = new StudyOptions();

    @Mixin
    PackageOptions packages = new PackageOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (transport == TransportOption.THREADS) {
            throw badUsage("--transport threads is for 'tandem run'; a federate that joins is in a process of its own");
        }
        distributedSync(joinOptions.sync);
        if (transport == TransportOption.HLA) {
            refuseOptionsOfTcp();
        }
        if (rti.needsRelaunch(transport, this)) {
            return rti.relaunch(this);
        }
        Scenario scenario = study.read(input, this);
        ReplicationRange range = new ReplicationRange(
                scenario.streams().replication(), study.replications == null ? 1 : scenario.replications());
        Federate federate = joinOptions.federate(scenario);
        check(scenario, federate, range);
        Report.Subject subject =
                new Report.Subject(scenario, range.count(), input.settings, transport, Coupling.UNKNOWN);
        PackageFactory factory = new PackageFactory(scenario, List.of(federate), models.eventCost);
        Csp sample = factory.of(federate, () -> packages.context(scenario, federate, Optional.empty()));
        try (PendingGoodbye goodbye = new PendingGoodbye();
                ResultFolder folder = output.open(this, scenario.name(), federate.name())) {
            Report report;
            try (ReplicationLog log = new ReplicationLog(folder, subject, List.of(federate), this::warn)) {
                if (study.resume) {
                    log.resume();
                }
                Partner partner = new Partner(subject, federate, factory, folder, log);
                report = packages.keepingLogs(
                        List.of(federate),
                        folder,
                        this,
                        logs -> range.count() == 1
                                ? runOne(partner, range, logs, goodbye)
                                : runStudy(partner, range, logs, sample));
            }
            int status = output.finish(folder, report, this);
            goodbye.resultsSaved();
            return status;
        }
    }

    /** This command's federate, with where its results go. */
    private record Partner(
            Report.Subject subject,
            Federate federate,
            PackageFactory factory,
            ResultFolder folder,
            ReplicationLog log) {}

    private void check(Scenario scenario, Federate federate, ReplicationRange range) {
        if (scenario.replications() > range.count()) {
            warn("partners run one replication, and this is the first. To run all " + scenario.replications()
                    + ", give 'tandem rti' and every 'tandem join' --replications " + scenario.replications());
        }
        if (range.count() == 1 && study.resume) {
            throw badUsage(
                    "--resume is for a study, and needs its --replications. A single run comes back from a crash by the RTI's --journal");
        }
        Optional<Federate> attached = packages.attached(scenario);
        if (attached.filter(other -> !other.equals(federate)).isPresent()) {
            throw badUsage("--attach must name the federate that joins, " + federate.name());
        }
        if (range.count() > 1 && (attached.isPresent() || transport == TransportOption.HLA)) {
            throw badUsage(
                    (attached.isPresent() ? "--attach" : "--transport hla")
                            + " allows one replication for each launch. Choose it with --replication, and join the results with 'tandem merge'");
        }
    }

    private Report runOne(Partner partner, ReplicationRange range, ModelLogs logs, PendingGoodbye goodbye)
            throws IOException, InterruptedException {
        RunFiles files =
                new RunFiles.InFolder(partner.folder, output.traceIn(partner.folder), partner.log, number -> false);
        Scenario scenario = partner.subject.scenario();
        Federate federate = partner.federate;
        Optional<Sync> sync = distributedSync(joinOptions.sync);
        OptionalLong cap = models.lookaheadCap(scenario, this::warn);
        return new StudyRun(this, partner.subject, new Replications.Plan(range, 1), logs, files).run(replication -> {
            Csp csp = packageFor(partner, replication);
            OutcomeKeeper keeper = replication.keeper().passingGoodbyeTo(goodbye::hold);
            packages.announce(scenario, this);
            if (transport == TransportOption.HLA) {
                Federation federation = new Federation(scenario, List.of(federate), only -> csp, cap).watchedBy(keeper);
                partner.log.admitted(federate, federation.lookaheads(), List.of());
                return federation.runOn(
                        rti.load(false),
                        network.waits.terms(sync.orElse(Sync.TAR), rti, this),
                        replication.trace()::of,
                        this::log);
            }
            return new RemoteFederation(scenario, network.network(federate.name(), this), this::log)
                    .limitingWaitForOthers()
                    .watchedBy(keeper)
                    .join(
                            federate,
                            csp,
                            sync,
                            cap,
                            connection.route(network.waits.maxWait),
                            replication.trace().of(federate));
        });
    }

    private Report runStudy(Partner partner, ReplicationRange range, ModelLogs logs, Csp sample)
            throws IOException, InterruptedException {
        Scenario scenario = partner.subject.scenario();
        Federate federate = partner.federate;
        RemoteFederation.Route route = connection.route(network.waits.maxWait);
        // Under CMB each replication listens for its peers, so on a fixed port they must take turns.
        boolean fixedPort =
                route.listen().filter(address -> address.port() != 0).isPresent();
        RunFiles.InFolder kept =
                new RunFiles.InFolder(partner.folder, output.traceIn(partner.folder), partner.log, number -> true);
        BitSet finished = new BitSet();
        range.numbers()
                .filter(number -> kept.hasEarlier(number, number == range.first()))
                .forEach(number -> finished.set(number - range.first()));
        StudyOffer offer =
                new StudyOffer(range.count(), fixedPort ? 1 : study.copies(List.of(federate), USUAL_COPIES), finished);
        StudyClient.Member member = new StudyClient.Member(
                scenario,
                federate,
                distributedSync(joinOptions.sync),
                models.lookaheadCap(scenario, this::warn),
                route);
        try (StudyClient client =
                StudyClient.join(member, sample, offer, network.network(federate.name(), this), this::log)) {
            StudyPlan plan = client.plan();
            RunFiles files = new RunFiles.InFolder(
                    partner.folder,
                    kept.trace(),
                    partner.log,
                    number -> plan.skipped().get(number - range.first()));
            StudyRun run =
                    new StudyRun(this, partner.subject, new Replications.Plan(range, plan.atOnce()), logs, files);
            try {
                Report report = run.run(replication -> runReplication(client, partner, replication));
                report.failure().ifPresent(client::stopShort);
                return report;
            } catch (RuntimeException | IOException | InterruptedException e) {
                client.stopShort(e);
                throw e;
            }
        }
    }

    private Outcome runReplication(StudyClient client, Partner partner, StudyRun.Replication replication)
            throws InterruptedException {
        try (StudyClient.Replication begun = client.take(replication.number())) {
            return begun.run(
                    packageFor(partner, replication), replication.trace().of(partner.federate), replication.keeper());
        }
    }

    private Csp packageFor(Partner partner, StudyRun.Replication replication) {
        Federate federate = partner.federate;
        replication.keeper().passingAdmissionTo((outgoing, shared) -> partner.log.admitted(federate, outgoing, shared));
        return partner.factory
                .replication(replication.number())
                .of(
                        federate,
                        () -> packages.context(
                                partner.subject.scenario(),
                                federate,
                                Optional.of(replication.logs().fileOf(federate))));
    }

    /**
     * Refuses the options of Tandem's own RTI. Ignoring them could leave a user believing that the connection is
     * encrypted.
     */
    private void refuseOptionsOfTcp() {
        for (String option : List.of("--connect", "--listen", "--credentials", "--insecure")) {
            if (commandLine().getParseResult().hasMatchedOption(option)) {
                throw badUsage(
                        option
                                + " is for Tandem's own RTI. With --transport hla, give the RTI's settings by --rti-designator or --rti-setting");
            }
        }
    }
}
