package io.tandemsim.example;

import io.tandemsim.csp.Federation;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.Emulator;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;

/** Runs a scenario from a Java program, with Tandem as a library, and prints each block's figures. */
public final class Embedding {
    private Embedding() {}

    public static void main(String[] arguments) throws InterruptedException {
        Scenario scenario = Scenario.of(Node.read(Path.of(arguments[0]), System.err::println));
        Emulator emulator = new Emulator(scenario, scenario.federates().values(), Duration.ZERO);
        Federation federation = new Federation(scenario, emulator::packageOf, OptionalLong.empty());

        Outcome outcome = federation.runOnThreads(Sync.NER, 2, federate -> Trace.NONE, System.err::println);

        outcome.results().forEach((federate, results) -> {
            for (Results.Block block : results.blocks()) {
                System.out.println(federate.name() + "." + block.name() + ": " + block.figures());
            }
        });
    }
}
