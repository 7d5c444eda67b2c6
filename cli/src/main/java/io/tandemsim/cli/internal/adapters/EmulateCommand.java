package io.tandemsim.cli.internal.adapters;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.process.PackageClient;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem emulate}. */
@Command(
        name = "emulate",
        sortOptions = false,
        description = "Stand in for the simulation package of a 'process' federate. The federate's model from"
                + " this scenario runs in Tandem's emulator, and connects by socket as the real package would.",
        footer = {"%nExample:", "  tandem emulate shop.yaml --attach mill.json"})
public final class EmulateCommand extends Subcommand {
    @Parameters(
            paramLabel = "SCENARIO",
            description = "A scenario with the same links as the running one, in which that federate has a 'model'.")
    Path file = Path.of("");

    @Option(
            names = "--attach",
            paramLabel = "FILE",
            description = "The file that the federate's 'attach' setting names. Give it when you start this command"
                    + " by hand.")
    @Nullable
    Path attachFile;

    @Override
    public Integer call() {
        Node document = Node.read(file, this::warn);
        try (PackageClient client = new PackageClient(Optional.ofNullable(attachFile))) {
            document = document.with(List.of("seed"), handlerSetting(client, "seed"));
            for (String key : List.of("end", "warmup", "resolution")) {
                document = document.with(List.of("time", key), handlerSetting(client, key));
            }
            Scenario scenario = Scenario.of(document)
                    .replication((int) handlerSetting(client, "replication").integer(1, Integer.MAX_VALUE));
            Federate federate = handlerSetting(client, "federate").choose("federate", scenario.federates());
            if (federate.kind() != Federate.Kind.MODEL) {
                throw federate.settings().error(federate.name() + " needs a 'model' in this scenario");
            }
            client.serve(scenario, federate, new ModelOptions().packageOf(scenario, federate));
            return ExitStatus.DONE;
        } catch (IOException e) {
            throw new FederationException("lost the connection to Tandem: " + FileErrors.describe(e), e);
        }
    }

    private Node handlerSetting(PackageClient client, String field) {
        return Node.option("the handler's " + field, client.told(field), this::warn);
    }
}
