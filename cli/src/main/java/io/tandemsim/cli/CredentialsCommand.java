package io.tandemsim.cli;

import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.Credentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem credentials}. */
@Command(
        name = "credentials",
        sortOptions = false,
        description = "Make the TLS keys and secrets for a federation that spans hosts: a file for each party.")
final class CredentialsCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario file, in YAML or JSON.")
    Path file = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "Where the files go. Default: ${DEFAULT-VALUE}.")
    Path folder = Path.of("credentials");

    @Override
    public Integer call() {
        Map<String, Path> files = files(Scenario.of(Node.read(file, this::warn)));
        for (Path path : files.values()) {
            if (Files.exists(path)) {
                throw new ScenarioException(
                        new Place(path.toString(), 0),
                        "this file exists, and others may depend on it. Choose another --out, or delete the old set");
            }
        }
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
        } catch (IOException e) {
            throw new ScenarioException(new Place("--out", 0), "cannot write credentials: " + FileErrors.describe(e));
        }
        out().println(
                        "Give each party its own file and no other, by a way that you trust. It goes after --credentials.");
        table.print(out());
        return Tandem.DONE;
    }

    private Map<String, Path> files(Scenario scenario) {
        List<String> holders = new ArrayList<>(List.of(CredentialsFile.RTI, RemoteFederation.MONITOR));
        holders.addAll(scenario.federates().keySet());
        Map<String, Path> files = new LinkedHashMap<>();
        Set<String> taken = new HashSet<>();
        for (String holder : holders) {
            String name = FileNames.safe(holder);
            // Some file systems ignore letter case.
            for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
                name = FileNames.safe(holder) + "-" + copy;
            }
            files.put(holder, folder.resolve(name + ".credentials"));
        }
        return files;
    }
}
