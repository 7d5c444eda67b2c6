package io.tandemsim.cli.internal.fom;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.OutputFileOptions;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.ObjectModels;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem fom merge}. */
@Command(
        name = "merge",
        sortOptions = false,
        description = "Combine simulation object models (SOMs) or modules into one federation object model (FOM)."
                + " The order of the files does not matter.",
        footer = {"%nExample:", "  tandem fom merge Mill.som.xml Shop.som.xml --out FOM.xml"})
final class FomMergeCommand extends Subcommand {
    @Mixin
    OutputFileOptions output = new OutputFileOptions();

    @Option(names = "--name", paramLabel = "NAME", description = "The FOM's name. Default: ${DEFAULT-VALUE}.")
    String name = "Merged FOM";

    @Mixin
    ObjectModelFiles input = new ObjectModelFiles();

    @Override
    public Integer call() throws IOException {
        ObjectModels.Merged merged = ObjectModels.merge(
                input.read(this::warn), Node.option("--name", name, this::warn).name());
        merged.findings().forEach(err()::println);
        if (merged.xml().isEmpty()) {
            err().println("Nothing was written, because of these errors.");
            return ExitStatus.FAILED;
        }
        output.write(merged.xml().get(), this);
        return ExitStatus.DONE;
    }
}
