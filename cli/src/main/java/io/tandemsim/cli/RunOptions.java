package io.tandemsim.cli;

import java.time.Duration;
import picocli.CommandLine.Option;

/** The options that say how to run a scenario. None of them changes its results. */
final class RunOptions {
    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "How to keep time: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    SyncOption sync = SyncOption.NER;

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "Where federates run: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    TransportOption transport = TransportOption.THREADS;

    @Option(
            names = "--event-cost",
            paramLabel = "CPU",
            converter = WallDuration.class,
            description = "Burn this much CPU time, such as 0.1ms, each time a station or assembly starts work.")
    Duration eventCost = Duration.ZERO;

    @Override
    public String toString() {
        return sync == SyncOption.SEQUENTIAL ? "sequential" : sync.name() + " on " + transport;
    }
}
