package io.tandemsim.cli;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tandem run}. */
@Command(name = "run", sortOptions = false, description = "Run the whole federation from here.")
final class RunCommand implements Callable<Integer> {
    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    RunOptions how = new RunOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "Where results go. Default: results/NAME.")
    @Nullable
    Path out;

    @Option(names = "--trace", description = "Also write every event to trace.csv.")
    boolean trace;

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine console = requireNonNull(spec).commandLine();
        Simulation simulation = new Simulation(input, how.eventCost, console.getErr());
        simulation.check(how.sync);
        Scenario scenario = simulation.scenario();
        try (ResultFolder folder = ResultFolder.open(out == null ? ResultFolder.defaultFor(scenario) : out)) {
            Outcome outcome = trace
                    ? simulation.run(how.sync, folder.stage(ResultFolder.TRACE))
                    : simulation.run(how.sync, federate -> Trace.NONE);
            Summary.write(folder.stage(ResultFolder.SUMMARY), scenario, how, outcome);
            List<String> notes = folder.commit();
            ResultTables.print(console.getOut(), scenario, how, outcome);
            notes.forEach(console.getOut()::println);
        }
        return Tandem.DONE;
    }
}
