package io.tandemsim.cli.internal.hosts;

import io.tandemsim.csp.internal.RunListener;

/** Keeps a federate connected until its results are saved, so that it can still replay a journal if it dies or fails before that. */
final class PendingGoodbye implements AutoCloseable {
    private RunListener.Goodbye goodbye = resultsSaved -> {};
    private boolean saved;

    void hold(RunListener.Goodbye given) {
        goodbye = given;
    }

    void resultsSaved() {
        saved = true;
    }

    @Override
    public void close() {
        goodbye.say(saved);
    }
}
