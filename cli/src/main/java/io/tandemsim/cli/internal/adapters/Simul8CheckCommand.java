package io.tandemsim.cli.internal.adapters;

import io.tandemsim.cli.internal.command.DurationConverter;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.csp.internal.adapter.simul8.Simul8Check;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem simul8 check}. */
@Command(
        name = "check",
        sortOptions = false,
        description =
                "Test each behaviour of Simul8 that Tandem relies on. This needs Windows and a Simul8" + " licence.",
        footer = {"%nExample:", "  tandem simul8 check line.s8"})
final class Simul8CheckCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL", description = "A Simul8 model that is prepared for Tandem.")
    Path model = Path.of("");

    @Option(names = "--entry", paramLabel = "QUEUE", description = "The queue at which entities enter the model.")
    @Nullable
    String entry;

    @Option(
            names = "--exit",
            paramLabel = "QUEUE",
            description = "The queue from which those entities leave the model.")
    @Nullable
    String exit;

    @Option(
            names = "--type",
            paramLabel = "NAME",
            description = "The entities' work item type in Simul8. Default: ${DEFAULT-VALUE}.")
    String type = "Main Work Item Type";

    @Option(
            names = "--end",
            paramLabel = "TIME",
            description = "How far to run, in the model's unit of time. Default: ${DEFAULT-VALUE}.")
    int end = 1024;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long one call to Simul8 may take. Default: 1min.")
    Duration timeout = Duration.ofMinutes(1);

    @Override
    public Integer call() {
        if (!Files.isRegularFile(model) || end <= 0) {
            throw badUsage(end <= 0 ? "--end must be more than 0" : model + " is not a file");
        }
        VerdictPrinter verdicts = new VerdictPrinter(out());
        Simul8Check.run(
                new Simul8Check.Subject(
                        model, Optional.ofNullable(entry), Optional.ofNullable(exit), type, end, timeout),
                verdicts);
        return verdicts.printSummary();
    }
}
