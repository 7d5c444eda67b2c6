package io.tandemsim.rti.internal.server;

import io.tandemsim.rti.internal.protocol.Message;
import java.util.Collection;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Tells the RTI's user, and the user of every federate that has been admitted, how the federation is getting on. */
public final class Announcer {
    /**
     * Who is told what.
     *
     * @param progress is told who has joined and who is missing. Without it, the federates are not told either
     * @param log is told of trouble
     * @param listens whether trouble is worth telling just now
     */
    public record Audience(Optional<Consumer<String>> progress, Consumer<String> log, BooleanSupplier listens) {}

    private final Audience audience;
    private final Consumer<String> log;
    private final Collection<FederateProxy> admitted;

    /** Works on a live view of the admitted federates. */
    Announcer(Audience audience, Collection<FederateProxy> admitted) {
        this.audience = audience;
        this.log = audience.log();
        this.admitted = admitted;
    }

    void progress(String text) {
        audience.progress().ifPresent(progress -> {
            progress.accept(text);
            tellFederates(text);
        });
    }

    void trouble(String text) {
        if (audience.listens().getAsBoolean()) {
            log.accept(text);
            tellFederates(text);
        }
    }

    /** Tells only the RTI's user. */
    void note(String text) {
        if (audience.listens().getAsBoolean()) {
            log.accept(text);
        }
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
