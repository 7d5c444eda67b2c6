package io.tandemsim.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code tandem verify}. */
@Command(
        name = "verify",
        sortOptions = false,
        description = "Run sequentially and distributed, and name the first event that differs.")
final class VerifyCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    RunOptions how = new RunOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine console = requireNonNull(spec).commandLine();
        if (how.sync == SyncOption.SEQUENTIAL) {
            throw new ParameterException(
                    console, "--sync names the distributed run to compare with, so it cannot be sequential");
        }
        Simulation simulation = new Simulation(input, how.eventCost, console.getErr());
        simulation.check(how.sync);
        try (Scratch scratch = Scratch.in(Path.of(System.getProperty("java.io.tmpdir")))) {
            Path sequential = scratch.file("sequential.csv");
            Path distributed = scratch.file("distributed.csv");
            Comparison comparison = new Comparison(
                    new Comparison.Run("sequential", sequential, simulation.run(SyncOption.SEQUENTIAL, sequential)),
                    new Comparison.Run(how.toString(), distributed, simulation.run(how.sync, distributed)));
            Comparison.Verdict verdict = comparison.verdict();
            console.getOut().println(simulation.scenario().name() + ": " + verdict.message());
            return verdict.same() ? Tandem.DONE : Tandem.FAILED;
        }
    }
}
