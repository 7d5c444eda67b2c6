package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.SyncOption;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which federate to run, and where its RTI is. */
public final class JoinOptions {
    @Option(names = "--as", paramLabel = "NAME", required = true, description = "The federate to run.")
    String name = "";

    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "How to keep time: ner, tar or cmb. Default: as the federation does.")
    @Nullable
    public SyncOption sync;

    public Federate federate(Scenario scenario) {
        return Node.option("--as", name, warning -> {}).choose("federate", scenario.federates());
    }
}
