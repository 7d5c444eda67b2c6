package io.tandemsim.cli.internal.adapters;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.csp.Conformance;
import io.tandemsim.ets.Node;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tandem conform}. */
@Command(
        name = "conform",
        description = "Test a simulation package's adapter with the conformance kit. The package must run the"
                + " kit's test model.",
        footer = {"%nExample:", "  tandem conform scenarios/conformance/simpy.yaml"})
public final class ConformCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "A file with one federate's settings, written as in a scenario, such as 'process: {command:"
                    + " [...]}'.")
    Path file = Path.of("");

    @Override
    public Integer call() {
        VerdictPrinter verdicts = new VerdictPrinter(out());
        new Conformance(Node.read(file, this::warn), new ModelOptions()::packageOf).run(verdicts);
        return verdicts.printSummary();
    }
}
