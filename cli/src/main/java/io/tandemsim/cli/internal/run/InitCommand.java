package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.text.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem init}. */
@Command(
        name = "init",
        description = "Write a commented scenario to start from. A schema file is written beside it, with which"
                + " editors can check and complete the scenario.",
        footer = {"%nExample:", "  tandem init shop.yaml && tandem run shop.yaml"})
public final class InitCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "The new scenario's file, or a folder to put it in. Default: ${DEFAULT-VALUE}.")
    Path file = Path.of("scenario.yaml");

    @Option(names = "--force", description = "Replace the file if it exists.")
    boolean force;

    @Override
    public Integer call() throws IOException {
        Path target = file.toString().matches("(?is).*\\.ya?ml") ? file : file.resolve("scenario.yaml");
        if (file.toString().matches("(?is).*\\.json")) {
            throw badUsage(
                    "the starter is YAML, because JSON cannot hold its comments. Give a name that ends in .yaml");
        }
        if (!force && Files.exists(target)) {
            throw badUsage(target + " exists. Give another name, or add --force to replace it");
        }
        Path folder = Objects.requireNonNullElse(target.getParent(), Path.of("."));
        try (ResultFolder files = ResultFolder.open(folder)) {
            Files.writeString(files.stage(target.getFileName().toString()), Resources.text("starter.yaml"));
            Files.writeString(files.stage(SchemaCommand.FILE), Resources.text(SchemaCommand.FILE));
            files.commit().forEach(out()::println);
        }
        out().println("Next: tandem run " + target);
        return ExitStatus.DONE;
    }
}
