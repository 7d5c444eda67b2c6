package io.tandemsim.csp.internal;

import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.csp.Outcome;
import io.tandemsim.ets.Shared;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** An observer that also wants what a run has computed when the run throws. Any thread may call it. */
public interface RunListener extends Onlooker {
    /**
     * Takes the run's outcome, whole or partial. It comes before the packages are closed, which may take long or fail,
     * and before the run throws. A run that has not started has none.
     */
    void ended(Outcome outcome);

    /** Takes a line for the user, from a run that has no log of its own. */
    void log(String line);

    /** Takes the lookaheads of a remote federate's links, and what it shares with others, once the RTI has settled them. */
    default void admitted(List<Lookahead> outgoing, List<Shared> shared) {}

    /** A federate's last word to a remote RTI. One that has a journal waits for the federate until it hears that the results are saved. */
    interface Goodbye {
        void say(boolean resultsSaved);
    }

    /** Takes the goodbye of a federate that has run to the end. A listener that has yet to save the results says it afterwards. */
    default void leaving(Goodbye goodbye) {
        goodbye.say(true);
    }

    /** Gives a run's outcome to the observer, if that is a listener, and returns the outcome. */
    static Outcome tell(Onlooker onlooker, Outcome outcome) {
        if (onlooker instanceof RunListener listener) {
            listener.ended(outcome);
        }
        return outcome;
    }

    /**
     * Gathers the outcome of a run that is about to throw, if the observer is a listener. Gathering calls the
     * packages, so an interrupt is held back meanwhile.
     */
    static void tellSoFar(Onlooker onlooker, Supplier<Optional<Outcome>> soFar) {
        if (onlooker instanceof RunListener listener) {
            boolean interrupted = Thread.interrupted();
            try {
                soFar.get().ifPresent(listener::ended);
            } finally {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }

    /** The observer's log, or else one that keeps nothing. */
    static Consumer<String> logOf(Onlooker onlooker) {
        return onlooker instanceof RunListener listener ? listener::log : line -> {};
    }
}
