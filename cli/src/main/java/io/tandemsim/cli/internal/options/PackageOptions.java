package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.files.ModelLogs;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for watching and debugging the models of other packages. */
public final class PackageOptions {
    /** Each client looks for a file of this name. */
    private static final String ATTACH_FILE = ".tandem-attach.json";

    @Option(
            names = "--show-output",
            description = "Show what the models print as they run, each line with its federate's name.")
    boolean showOutput;

    @Option(
            names = "--attach",
            paramLabel = "NAME",
            description =
                    "Do not start this process federate's command. Wait for you to start it, for example in a debugger.")
    @Nullable
    String attach;

    /** A run of models whose prints are kept. */
    public interface LoggedRun<T> {
        T run(ModelLogs logs) throws IOException, InterruptedException;
    }

    public ModelLogs logs(Collection<Federate> federates, ScratchFolder scratch, Subcommand command) {
        return new ModelLogs(federates, scratch, showOutput ? Optional.of(command::log) : Optional.empty());
    }

    /** Runs models, and stages what they print among the results. If the run throws, their logs are saved all the same. */
    public <T> T keepingLogs(Collection<Federate> federates, ResultFolder folder, Subcommand command, LoggedRun<T> run)
            throws IOException, InterruptedException {
        try (ModelLogs logs = logs(federates, folder.scratch(), command)) {
            logs.announceTo(folder);
            try {
                T result = run.run(logs);
                logs.stageIn(folder);
                return result;
            } catch (FederationException | InterruptedException | IOException | OutOfMemoryError e) {
                logs.stageIn(folder);
                folder.commitLogsAsPartial().forEach(command::log);
                throw e;
            }
        }
    }

    /** The federate that the user is to start, if there is one. */
    public Optional<Federate> attached(Scenario scenario) {
        return Optional.ofNullable(attach).map(name -> {
            Node option = Node.option("--attach", name, warning -> {});
            Federate federate = option.choose("federate", scenario.federates());
            if (federate.kind() != Federate.Kind.PROCESS) {
                throw option.error(
                        federate.name() + " is not a process federate, so it has no program that you could start");
            }
            return federate;
        });
    }

    /** Tells the user what to start, if anything. */
    public void announce(Scenario scenario, Subcommand command) {
        attached(scenario)
                .ifPresent(federate -> command.log("Waiting for " + federate.name()
                        + "'s program. Unless it is running, start it now, in the folder "
                        + attachFile(federate).getParent()
                        + Installation.pythonClient()
                                .map(client -> ". A Python script needs " + client + " on PYTHONPATH")
                                .orElse("")));
    }

    /** What a federate's package needs to know of this command. */
    public PackageContext context(Scenario scenario, Federate federate, Optional<Path> printed) {
        return new PackageContext(
                printed,
                attached(scenario)
                        .filter(each -> each.index() == federate.index())
                        .map(PackageOptions::attachFile),
                Installation.clients());
    }

    /** Returns these options as arguments for a child process. */
    public List<String> arguments() {
        return attach == null ? List.of() : List.of("--attach=" + attach);
    }

    private static Path attachFile(Federate federate) {
        return federate.settings().path(ATTACH_FILE).toAbsolutePath().normalize();
    }
}
