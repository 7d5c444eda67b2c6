package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario file, and the options that change how it is read. */
public final class ScenarioOptions {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario file, in YAML or JSON.")
    public Path file = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "Use this random seed in place of the scenario's.")
    @Nullable
    String seed;

    @Option(
            names = "--end",
            paramLabel = "TIME",
            description = "End at this simulation time, in place of the scenario's end.")
    @Nullable
    String end;

    @Option(
            names = "--set",
            paramLabel = "PATH=VALUE",
            description = "Change any value of the scenario, as in links.0.travel=5. Repeat the option for more.")
    public List<String> settings = new ArrayList<>();

    @Option(names = "--replication", paramLabel = "K", description = "Run only replication number K, counted from 1.")
    @Nullable
    public String replication;

    /** These options with more values changed, as by {@code --set}. */
    public ScenarioOptions with(List<String> moreSettings) {
        ScenarioOptions changed = new ScenarioOptions();
        changed.file = file;
        changed.seed = seed;
        changed.end = end;
        changed.replication = replication;
        changed.settings =
                Stream.concat(settings.stream(), moreSettings.stream()).toList();
        return changed;
    }

    public Scenario read(Consumer<String> warnings) {
        return read(Optional.empty(), warnings, partial -> {});
    }

    /** Reads the scenario. {@code replications} is the value of {@code --replications}, if the user gave one. */
    public Scenario read(Optional<String> replications, Subcommand command) {
        if (replications.isPresent() && replication != null) {
            throw command.badUsage(
                    "give --replications to run several, or --replication to run one of them, but not both");
        }
        return read(replications, command::warn, partial -> {});
    }

    /** Reads the scenario. If it is wrong, the errors in its federates' models are reported with its own. */
    public Scenario readWithAllErrors(Consumer<String> warnings) {
        return read(Optional.empty(), warnings, PackageFactory::checkAll);
    }

    private Scenario read(Optional<String> replications, Consumer<String> warnings, Consumer<Scenario> checkModels) {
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
        Scenario scenario = Scenario.of(document, checkModels);
        return replication == null
                ? scenario
                : scenario.replication((int)
                        Node.option("--replication", replication, warnings).integer(1, Integer.MAX_VALUE));
    }

    /**
     * Returns these options, followed by the file, as arguments for a child process whose first replication has this number.
     */
    public List<String> arguments(int number) {
        List<String> arguments = new ArrayList<>(List.of("--replication=" + number));
        settings.forEach(setting -> arguments.add("--set=" + setting));
        Optional.ofNullable(seed).ifPresent(value -> arguments.add("--seed=" + value));
        Optional.ofNullable(end).ifPresent(value -> arguments.add("--end=" + value));
        arguments.addAll(List.of("--", file.toString()));
        return arguments;
    }
}
