package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.DurationConverter;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.csp.HlaTerms;
import io.tandemsim.csp.Sync;
import io.tandemsim.rti.Network;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The options that say how long to wait for other processes. */
public final class WaitOptions {
    /**
     * Heartbeats may be a second apart whatever the receiver's timeout, so a shorter timeout could take a live process
     * for lost.
     */
    private static final Duration SHORTEST_TIMEOUT = Duration.ofSeconds(2);

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long to wait for the other processes to start, or for an external federate to advance"
                    + " its time. Default: 10min.")
    public Duration maxWait = Duration.ofMinutes(10);

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description = "How long another process may be silent before it counts as lost. Default: 6s.")
    Duration timeout = Network.DEFAULT_TIMEOUT;

    public Duration timeout(Subcommand command) {
        if (timeout.compareTo(SHORTEST_TIMEOUT) < 0) {
            throw command.badUsage("--timeout must be at least " + SHORTEST_TIMEOUT.toSeconds() + "s");
        }
        return timeout;
    }

    public HlaTerms terms(Sync sync, RtiOptions rti, Subcommand command) {
        return new HlaTerms(sync, rti.wholeSteps, maxWait, timeout(command));
    }
}
