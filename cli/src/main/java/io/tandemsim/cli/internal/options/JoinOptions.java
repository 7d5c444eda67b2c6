package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which federate to run, and how it synchronises. */
public final class JoinOptions {
    @Option(names = "--as", paramLabel = "NAME", required = true, description = "The federate to run.")
    String name = "";

    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description =
                    "How this federate keeps its clock in step: ner, tar or cmb. Default: the federation's method."
                            + SyncOption.MEANINGS)
    @Nullable
    public SyncOption sync;

    public Federate federate(Scenario scenario) {
        return Node.option("--as", name, warning -> {}).choose("federate", scenario.federates());
    }
}
