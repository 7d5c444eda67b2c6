package io.tandemsim.csp.internal.handler;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.FederationException;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns what a package or the RTI throws into the exception that the user sees. */
public final class Failures {
    /** Causes can form a ring. */
    private static final int MOST_CAUSES = 20;

    private Failures() {}

    /** The failure with the federate's name, and the last lines that its package printed. */
    static FederationException inFederate(String federate, Csp csp, RuntimeException cause) {
        StringBuilder text = new StringBuilder("federate " + federate + " failed: ");
        text.append(cause.getMessage() == null ? cause.toString() : cause.getMessage());
        csp.recentOutput().forEach(line -> text.append("\n  | ").append(line));
        return new FederationException(text.toString(), cause);
    }

    public static FederationException wrapped(Throwable failure) {
        if (failure instanceof InterruptedException) {
            return new FederationException("the run was stopped", failure);
        }
        return failure instanceof FederationException own
                ? own
                : new FederationException(String.valueOf(failure.getMessage()), failure);
    }

    /** What the other federates are told of a federate that has failed, or that its user has stopped. */
    public static String forPartners(String federate, Throwable cause) {
        boolean stopped = Stream.iterate(cause, Objects::nonNull, Throwable::getCause)
                .limit(MOST_CAUSES)
                .anyMatch(InterruptedException.class::isInstance);
        return stopped ? "federate " + federate + " was stopped" : forPartners(federate);
    }

    /** What the other federates are told. The cause could reveal the model, so they learn only who failed. */
    public static String forPartners(String federate) {
        return "federate " + federate + " failed; its own output says why";
    }
}
