package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.OutputFileOptions;
import io.tandemsim.cli.internal.text.Resources;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tandem schema}. */
@Command(
        name = "schema",
        description = "Print the JSON Schema of scenario files, for an editor.",
        footer = {"%nExample:", "  tandem schema --out " + SchemaCommand.FILE})
public final class SchemaCommand extends Subcommand {
    static final String FILE = "tandem.schema.json";

    @Mixin
    OutputFileOptions output = new OutputFileOptions();

    @Override
    public Integer call() throws IOException {
        output.write(Resources.text(FILE), this);
        return ExitStatus.DONE;
    }
}
