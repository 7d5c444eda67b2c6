package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.internal.protocol.Message;
import java.util.Collection;
import java.util.function.Consumer;

/** Tells the RTI's user, and the user of every federate that has been admitted, how the federation is getting on. */
final class Announcer {
    private final Consumer<String> progress;
    private final Consumer<String> log;
    private final Collection<FederateProxy> admitted;

    /** Works on a live view of the admitted federates. */
    Announcer(Consumer<String> progress, Consumer<String> log, Collection<FederateProxy> admitted) {
        this.progress = progress;
        this.log = log;
        this.admitted = admitted;
    }

    void progress(String text) {
        progress.accept(text);
        tellFederates(text);
    }

    void trouble(String text) {
        log.accept(text);
        tellFederates(text);
    }

    /** Tells only the RTI's user. */
    void note(String text) {
        log.accept(text);
    }

    /** Tells everybody but the federate that the news is about, for which it would be stale by the time that it came. */
    void troubleWith(FederateProxy subject, String text) {
        log.accept(text);
        admitted.stream()
                .filter(proxy -> !proxy.equals(subject))
                .forEach(proxy -> proxy.tell(new Message.Notice(text)));
    }

    private void tellFederates(String text) {
        admitted.forEach(proxy -> proxy.tell(new Message.Notice(text)));
    }
}
