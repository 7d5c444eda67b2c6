package io.tandemsim.rti.internal.journal;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.protocol.Message;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Brings one proxy of a restarted RTI to where its federate's journal ends. The past is not run again. Every proxy stays at time zero,
 * sends only the interactions that have yet to be delivered, and then repeats its federate's last request. Results do not depend on how
 * time is cut into grants, so the run goes on as it would have.
 *
 * <p>Each of the three steps must be done for all federates before the next is done for any. Callers hold the proxy's lock.
 */
public final class Restoration {
    final RepeatFilter filter;

    private final JournalFile file;
    private final FederateProgress progress;
    private final FederateJournal.Proxy proxy;
    private final Position end;
    private final List<Message> declarations;
    private final Set<String> subscriptions;
    private final Optional<LogicalTime> horizon;

    /** What the proxy is to be given in the last step. Null after that. */
    private @Nullable List<Message> deferred;

    private boolean hasAdvanced;

    Restoration(JournalFile file, FederateJournal.Proxy proxy) {
        this.file = file;
        this.progress = file.progress;
        this.proxy = proxy;
        this.filter = new RepeatFilter(progress);
        this.end = progress.position;
        this.declarations = List.copyOf(progress.declarations);
        this.subscriptions =
                Set.copyOf(progress.classes(Message.Service.SUBSCRIBE).values());
        this.horizon = progress.granted ? Optional.of(progress.grant.horizon()) : Optional.empty();
        List<Message> last = new ArrayList<>(progress.laterCalls);
        if (progress.pending != null) {
            last.add(new Message.Request(progress.pending));
        }
        this.deferred = last;
    }

    /** Step 1: joins, publishes and subscribes. */
    public void declare() throws IOException {
        for (Message call : declarations) {
            pass(call);
        }
    }

    /** Step 2: sends what any of the federates has yet to receive. */
    public void resend(Collection<Restoration> all) throws IOException {
        Map<Integer, List<Restoration>> receivers = new HashMap<>();
        progress.classes(Message.Service.PUBLISH).forEach((handle, name) -> {
            InteractionClass type = proxy.sendable(name);
            receivers.put(
                    handle,
                    all.stream()
                            .filter(other -> type != null && !other.equals(this) && other.receives(type))
                            .toList());
        });
        file.write();
        try (JournalReader reader = file.reader()) {
            for (long sent = 0; sent < end.sent(); ) {
                Entry entry = reader.next();
                if (entry == null) {
                    throw new EOFException(file.path + " has changed while it was being read");
                }
                if (entry.fromFederate()) {
                    sent++;
                    if (entry.message() instanceof Message.Transfer transfer
                            && receivers.getOrDefault(transfer.handle(), List.of()).stream()
                                    .anyMatch(other -> other.lacks(transfer))) {
                        proxy.handle(transfer);
                    }
                }
            }
        }
        proxy.deliver();
    }

    /** Step 3: repeats the last request, and lets the federate's new messages through. */
    public void resume() throws IOException {
        List<Message> messages = requireNonNull(deferred);
        deferred = null;
        for (Message message : messages) {
            handle(message);
            proxy.deliver();
        }
    }

    void handle(Message message) throws ProtocolException {
        if (deferred != null) {
            deferred.add(message);
            return;
        }
        // A federate that has reached the end asks for nothing more, so its proxy would hold the others at time zero.
        if (!hasAdvanced && Entry.achieves(Roster.END, message)) {
            proxy.handle(new Message.Request(new AdvanceRequest(AdvanceRequest.Kind.TAR, progress.grant.time())));
        }
        hasAdvanced |= message instanceof Message.Request;
        proxy.handle(message);
    }

    void repeatRequest() throws ProtocolException {
        Optional<Message> request = filter.takeRepeatedRequest();
        if (request.isPresent()) {
            proxy.handle(request.get());
        }
    }

    private void pass(Message call) throws ProtocolException {
        proxy.handle(call);
        proxy.deliver();
    }

    private boolean receives(InteractionClass type) {
        return type.lineage().stream().anyMatch(each -> subscriptions.contains(each.name()));
    }

    private boolean lacks(Message.Transfer transfer) {
        return horizon.isEmpty() || transfer.time().isAfter(horizon.get());
    }
}
