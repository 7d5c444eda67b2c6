package io.tandemsim.rti.internal.client;

import io.tandemsim.rti.internal.multiplex.Substream;
import io.tandemsim.rti.internal.net.Termination;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The streams that the RTI has opened for nested executions, until the federate takes them up. */
public final class NestedStreams {
    /** A link of a chain that the reading thread extends. */
    private record Link(Optional<Substream> stream, CompletableFuture<Link> next) {}

    private final Termination termination;
    private CompletableFuture<Link> head = new CompletableFuture<>();
    private CompletableFuture<Link> tail = head;

    public NestedStreams(Termination termination) {
        this.termination = termination;
    }

    public void add(Substream stream) {
        CompletableFuture<Link> next = new CompletableFuture<>();
        tail.complete(new Link(Optional.of(stream), next));
        tail = next;
    }

    /** Notes that no more will come. */
    public void finish() {
        tail.complete(new Link(Optional.empty(), tail));
    }

    /** Waits for the next stream, or for the word that there is none. */
    public Optional<Substream> next() throws InterruptedException {
        Link link = termination.await(head);
        head = link.next();
        return link.stream();
    }
}
