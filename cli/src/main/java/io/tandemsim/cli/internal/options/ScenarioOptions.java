package io.tandemsim.cli.internal.options;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario file, and the options that change how it is read. */
public final class ScenarioOptions {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario file, in YAML or JSON.")
    Path file = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "Use this seed, not the scenario's.")
    @Nullable
    String seed;

    @Option(names = "--end", paramLabel = "TIME", description = "End at this time, not the scenario's.")
    @Nullable
    String end;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Change any value of the scenario, as in links.0.travel=5. Repeat it for more.")
    public List<String> settings = new ArrayList<>();

    @Option(names = "--replication", paramLabel = "K", description = "Run just the K-th replication.")
    @Nullable
    public String replication;

    public Scenario read(Consumer<String> warnings) {
        return read(Optional.empty(), warnings);
    }

    /** With {@code replications}, the value of that option. */
    public Scenario read(Optional<String> replications, Consumer<String> warnings) {
        Node document = Node.read(file, warnings);
        for (String setting : settings) {
            document = document.set(setting);
        }
        if (replications.isPresent()) {
            document =
                    document.with(List.of("replications"), Node.option("--replications", replications.get(), warnings));
        }
        if (seed != null) {
            document = document.with(List.of("seed"), Node.option("--seed", seed, warnings));
        }
        if (end != null) {
            document = document.with(List.of("time", "end"), Node.option("--end", end, warnings));
        }
        Scenario scenario = Scenario.of(document);
        return replication == null
                ? scenario
                : scenario.replication((int)
                        Node.option("--replication", replication, warnings).integer(1, Integer.MAX_VALUE));
    }

    /** The same options, and last the file, for another process that runs the replication of this number. */
    public List<String> arguments(int number) {
        List<String> arguments = new ArrayList<>(List.of("--replication=" + number));
        settings.forEach(setting -> arguments.add("--set=" + setting));
        Optional.ofNullable(seed).ifPresent(value -> arguments.add("--seed=" + value));
        Optional.ofNullable(end).ifPresent(value -> arguments.add("--end=" + value));
        arguments.addAll(List.of("--", file.toString()));
        return arguments;
    }
}
