package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.DurationConverter;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.csp.HlaTerms;
import io.tandemsim.csp.Sync;
import io.tandemsim.rti.Network;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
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
            description = "How long another process may be silent before it is named as missing. Default: 6s.")
    @Nullable
    Duration timeout;

    @Option(
            names = "--reconnect",
            paramLabel = "TIME",
            converter = DurationConverter.class,
            description =
                    "How much longer to wait for a missing process of Tandem's own RTI, before it counts as lost. With 0, a broken"
                            + " connection ends the run. Default: 10min, or 0 if you give --timeout.")
    @Nullable
    Duration reconnect;

    public Duration timeout(Subcommand command) {
        if (timeout == null) {
            return Network.DEFAULT_TIMEOUT;
        }
        if (timeout.compareTo(SHORTEST_TIMEOUT) < 0) {
            throw command.badUsage("--timeout must be at least " + SHORTEST_TIMEOUT.toSeconds() + "s");
        }
        return timeout;
    }

    /** The network with these options' times. A journal is there to be waited for, so with one, --timeout does not turn waiting off. */
    public Network applyTo(Network network, boolean journaled, Subcommand command) {
        return network.withTimeout(timeout(command)).withReconnect(reconnect(journaled));
    }

    public Duration reconnect(boolean journaled) {
        if (reconnect != null) {
            return reconnect;
        }
        return timeout == null || journaled ? Network.DEFAULT_RECONNECT : Duration.ZERO;
    }

    /** For commands that cannot reconnect. */
    public void warnIfReconnecting(String why, Subcommand command) {
        if (reconnect != null && !reconnect.isZero()) {
            command.warn("--reconnect has no effect " + why);
        }
    }

    public HlaTerms terms(Sync sync, RtiOptions rti, Subcommand command) {
        warnIfReconnecting("with --transport hla, where connections are your RTI's own", command);
        return new HlaTerms(sync, rti.wholeSteps, maxWait, timeout(command));
    }
}
