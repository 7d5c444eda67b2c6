package io.tandemsim.cli.internal.fom;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.OutputFileOptions;
import io.tandemsim.ets.EtsModels;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tandem fom import}. */
@Command(
        name = "import",
        sortOptions = false,
        description = "Write a scenario from a federation object model (FOM) that follows the Entity Transfer"
                + " Specification (ETS). All its federates are marked 'external'.",
        footer = {"%nExample:", "  tandem fom import FOM.xml --out shop.yaml"})
final class FomImportCommand extends Subcommand {
    @Mixin
    OutputFileOptions output = new OutputFileOptions();

    @Mixin
    ObjectModelFiles input = new ObjectModelFiles();

    @Override
    public Integer call() throws IOException {
        output.write(EtsModels.scenarioFrom(input.read(this::warn), this::warn), this);
        return ExitStatus.DONE;
    }
}
