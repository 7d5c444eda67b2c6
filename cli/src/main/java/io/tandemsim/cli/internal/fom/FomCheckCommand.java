package io.tandemsim.cli.internal.fom;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.ets.Finding;
import io.tandemsim.ets.ObjectModel;
import io.tandemsim.ets.ObjectModels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem fom check}. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Check that simulation object models (SOMs) agree with each other and with their federation"
                + " object model (FOM), and that they follow the Entity Transfer Specification (ETS).",
        footer = {"%nExample:", "  tandem fom check FOM.xml Mill.som.xml Shop.som.xml"})
final class FomCheckCommand extends Subcommand {
    @Option(names = "--schema", paramLabel = "XSD", description = "Also warn of departures from this XML schema.")
    List<Path> schemas = new ArrayList<>();

    @Option(names = "--strict", description = "Fail on warnings too.")
    boolean strict;

    @Mixin
    ObjectModelFiles input = new ObjectModelFiles();

    @Override
    public Integer call() {
        List<ObjectModel> models = input.read(this::warn);
        List<Finding> findings = new ArrayList<>(ObjectModels.check(models));
        schemas.forEach(schema -> findings.addAll(ObjectModels.validate(input.files, schema)));
        findings.forEach(err()::println);
        long errors = findings.stream().filter(Finding::isError).count();
        out().println(Formats.count(models.size(), "model") + ": " + Formats.count(errors, "error") + ", "
                + Formats.count(findings.size() - errors, "warning") + "."
                + (ObjectModels.useEts(models) ? "" : " There is no transferEntity class, so this is not ETS."));
        return errors > 0 || (strict && !findings.isEmpty()) ? ExitStatus.FAILED : ExitStatus.DONE;
    }
}
