package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.starter.Starter;
import io.tandemsim.cli.internal.text.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem init}. */
@Command(
        name = "init",
        description = "Write a commented scenario to start from. A schema file is written beside it, with which"
                + " editors can check and complete the scenario.",
        footer = {
            "%nExamples:",
            "  tandem init shop.yaml && tandem run shop.yaml",
            "  tandem init --package simpy shop.yaml"
        })
public final class InitCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "The new scenario's file, or a folder to put it in. Default: ${DEFAULT-VALUE}.")
    Path file = Path.of("scenario.yaml");

    @Option(
            names = "--package",
            paramLabel = "NAME",
            description = "What the models are written in: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    Starter starter = Starter.EMULATOR;

    @Option(names = "--force", description = "Replace files that exist.")
    boolean force;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path target = file.toString().matches("(?is).*\\.ya?ml") ? file : file.resolve("scenario.yaml");
        if (file.toString().matches("(?is).*\\.json")) {
            throw badUsage(
                    "the starter is YAML, because JSON cannot hold its comments. Give a name that ends in .yaml");
        }
        Path folder = Objects.requireNonNullElse(target.getParent(), Path.of("."));
        Map<String, String> texts = starter.files(target.getFileName().toString(), this::warn);
        for (String name : texts.keySet()) {
            if (!force && Files.exists(target.resolveSibling(name))) {
                throw badUsage(
                        target.resolveSibling(name) + " exists. Give another name, or add --force to replace it");
            }
        }
        try (ResultFolder files = ResultFolder.open(folder)) {
            for (Map.Entry<String, String> text : texts.entrySet()) {
                files.write(text.getKey(), path -> Files.writeString(path, text.getValue()));
            }
            files.write(SchemaCommand.FILE, path -> Files.writeString(path, Resources.text(SchemaCommand.FILE)));
            files.commit().forEach(out()::println);
        }
        out().println("Next: tandem run " + target);
        return ExitStatus.DONE;
    }
}
