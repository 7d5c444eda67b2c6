package io.tandemsim.cli;

import picocli.CommandLine.Option;

/** The options that say how to run a whole federation. None of them changes its results. */
final class RunOptions {
    @Option(
            names = "--sync",
            paramLabel = "HOW",
            description = "How to keep time: ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    SyncOption sync = SyncOption.NER;

    @Option(
            names = "--transport",
            paramLabel = "HOW",
            description = "Where federates run: threads, or tcp for a process each. Default: ${DEFAULT-VALUE}.")
    TransportOption transport = TransportOption.THREADS;
}
