package io.tandemsim.cli.internal.options;

import io.tandemsim.ets.internal.text.WallTime;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The arguments that Tandem gives to a process of its own: {@code --name=value} options, and then {@code --} and a file. They need no checking,
 * and setting up the parser of the user's commands would take a third of a short-lived child's time.
 */
public record ChildArguments(List<String> words) {
    public List<String> all(String option) {
        return words.stream()
                .takeWhile(word -> !word.equals("--"))
                .filter(word -> word.startsWith(option + "="))
                .map(word -> word.substring(option.length() + 1))
                .toList();
    }

    public Optional<String> optional(String option) {
        return all(option).stream().findFirst();
    }

    public String text(String option) {
        return optional(option).orElseThrow();
    }

    public Duration duration(String option) {
        return WallTime.parse(text(option));
    }

    /** Reads what {@link ScenarioOptions#arguments} wrote. */
    public ScenarioOptions scenario() {
        ScenarioOptions input = new ScenarioOptions();
        input.file = Path.of(words.get(words.size() - 1));
        input.settings = all("--set");
        input.seed = optional("--seed").orElse(null);
        input.end = optional("--end").orElse(null);
        input.replication = text("--replication");
        return input;
    }

    /** Reads what {@link ModelOptions#arguments} wrote. */
    public ModelOptions models() {
        ModelOptions models = new ModelOptions();
        models.eventCost = duration("--event-cost");
        models.lookahead = optional("--lookahead").orElse(null);
        return models;
    }

    /** Reads what {@link PackageOptions#arguments} wrote. */
    public PackageOptions packages() {
        PackageOptions packages = new PackageOptions();
        packages.attach = optional("--attach").orElse(null);
        return packages;
    }
}
