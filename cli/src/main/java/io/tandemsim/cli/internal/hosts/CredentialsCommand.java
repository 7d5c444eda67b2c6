package io.tandemsim.cli.internal.hosts;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.fedpro.FederateKeys;
import io.tandemsim.cli.internal.fedpro.StandardFederateFiles;
import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.FileNames;
import io.tandemsim.cli.internal.options.CredentialsFile;
import io.tandemsim.cli.internal.text.TextTable;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.dtss.World;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.Credentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem credentials}. */
@Command(
        name = "credentials",
        sortOptions = false,
        description = "Make the keys and secrets with which a federation on several machines encrypts its"
                + " connections and admits its members. Each party gets one file.",
        footer = {"%nExample:", "  tandem credentials shop.yaml --out keys"})
public final class CredentialsCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", arity = "0..1", description = "The scenario file, in YAML or JSON.")
    @Nullable
    Path file;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the files go. Default: ${DEFAULT-VALUE}.")
    Path folder = Path.of("credentials");

    @Option(
            names = "--federate-protocol",
            description = "Also write what standard High Level Architecture (HLA) federates need: the RTI's certificate"
                    + " and a password. With a scenario, each external federate gets a password of its own.")
    boolean federateProtocol;

    @Override
    public Integer call() {
        if (file == null && !federateProtocol) {
            throw badUsage("give a SCENARIO, or --federate-protocol for an RTI that serves standard HLA federates");
        }
        Optional<Node> document = Optional.ofNullable(file).map(path -> Node.read(path, this::warn));
        Map<String, Path> files = files(
                document.map(CredentialsCommand::holders).orElse(Map.of(CredentialsFile.RTI, CredentialsFile.RTI)));
        StandardFederateFiles standard = new StandardFederateFiles(
                folder, federateProtocol ? FederateKeys.holders(document.map(Scenario::of)) : List.of());
        if (federateProtocol && standard.paths().isEmpty()) {
            throw badUsage("--federate-protocol is for external federates, and the scenario has none");
        }
        Stream.concat(files.values().stream(), standard.paths().stream())
                .filter(Files::exists)
                .forEach(path -> {
                    throw new ScenarioException(
                            new Place(path.toString(), 0),
                            "this file exists, and others may depend on it. Choose another --out, or delete the old set");
                });
        Credentials rti = Credentials.forNewRti();
        TextTable table = new TextTable("<For", "<File");
        try {
            Files.createDirectories(folder);
            for (Map.Entry<String, Path> party : files.entrySet()) {
                String holder = party.getKey();
                CredentialsFile.write(
                        party.getValue(), holder, holder.equals(CredentialsFile.RTI) ? rti : rti.issue(holder));
                table.add(holder, party.getValue().toString());
            }
            standard.write(rti, table);
        } catch (IOException e) {
            throw new ScenarioException(new Place("--out", 0), "cannot write credentials: " + FileErrors.describe(e));
        }
        out().println("Give each party its own file and no other, by a way that you trust. Each party names its"
                + " file with --credentials."
                + (federateProtocol ? " For standard federates, see docs/standard-rti.md." : ""));
        table.print(out());
        return ExitStatus.DONE;
    }

    /**
     * Returns each holder of credentials, with the name of its file. In a time-stepped world, the first node holds the
     * RTI's credentials.
     */
    private static Map<String, String> holders(Node document) {
        Map<String, String> holders = new LinkedHashMap<>();
        if (document.find("objects").isPresent()) {
            World.of(document)
                    .nodes()
                    .forEach(node -> holders.put(holders.isEmpty() ? CredentialsFile.RTI : node.name(), node.name()));
        } else {
            Stream.concat(
                            Stream.of(CredentialsFile.RTI, RemoteFederation.MONITOR),
                            Scenario.of(document).federates().keySet().stream())
                    .forEach(name -> holders.put(name, name));
        }
        return holders;
    }

    private Map<String, Path> files(Map<String, String> holders) {
        Map<String, Path> files = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        holders.forEach((holder, name) ->
                files.put(holder, folder.resolve(FileNames.distinct(FileNames.safe(name), taken) + ".credentials")));
        return files;
    }
}
