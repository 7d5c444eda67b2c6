package io.tandemsim.cli;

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
final class ScenarioOptions {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario file, in YAML or JSON.")
    Path file = Path.of("");

    @Option(names = "--seed", paramLabel = "N", description = "Use this seed, not the scenario's.")
    @Nullable
    String seed;

    @Option(names = "--end", paramLabel = "TIME", description = "End at this time, not the scenario's.")
    @Nullable
    String end;

    Scenario read(Consumer<String> warnings) {
        Node document = Node.read(file, warnings);
        if (seed != null) {
            document = document.with(List.of("seed"), Node.option("--seed", seed, warnings));
        }
        if (end != null) {
            document = document.with(List.of("time", "end"), Node.option("--end", end, warnings));
        }
        return Scenario.of(document);
    }

    /** The same options, and last the file, for another process. */
    List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        Optional.ofNullable(seed).ifPresent(value -> arguments.add("--seed=" + value));
        Optional.ofNullable(end).ifPresent(value -> arguments.add("--end=" + value));
        arguments.addAll(List.of("--", file.toString()));
        return arguments;
    }
}
