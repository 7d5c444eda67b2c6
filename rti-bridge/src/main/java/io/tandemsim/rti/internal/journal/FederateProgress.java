package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.Grant;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.protocol.Message;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a federate stands, worked out from the entries of its journal. */
final class FederateProgress {
    /** The calls that it made before its first request to advance, and those that it made after. */
    final List<Message.Call> declarations = new ArrayList<>();

    final List<Message.Call> laterCalls = new ArrayList<>();

    /** The news of synchronisation points that it has had. */
    final Set<Message.Point> points = new HashSet<>();

    Position position = Position.START;
    Map<String, String> introduction = Map.of();
    long answers;

    /** Its last grant. Every interaction up to that grant's horizon has reached it. */
    Grant grant = new Grant(LogicalTime.ZERO, LogicalTime.ZERO);

    boolean granted;

    /** The request that has not been granted, if there is one. */
    @Nullable
    AdvanceRequest pending;

    /** Whether it has resigned and said goodbye, so that nobody need wait for it again. */
    boolean left;

    private boolean requested;

    void add(Entry entry) {
        Message message = entry.message();
        if (message instanceof Message.Finished) {
            left = true;
            return;
        }
        position = position.after(entry);
        if (message instanceof Message.Request request) {
            pending = request.advance();
            requested = true;
        } else if (message instanceof Message.Granted latest) {
            pending = null;
            grant = latest.grant();
            granted = true;
        } else if (!(message instanceof Message.Transfer)) {
            addControl(entry);
        }
    }

    /** Whether it has reached the end, and knows that the RTI has heard so. Nobody then needs it any more. */
    boolean hasFinished() {
        return wasAnswered(call -> Entry.achieves(Roster.END, call));
    }

    boolean hasResigned() {
        return wasAnswered(call -> call.service() == Message.Service.RESIGN);
    }

    /** Whether an interaction with this timestamp has already been delivered to it. */
    boolean hasReceived(LogicalTime stamp) {
        return granted && !stamp.isAfter(grant.horizon());
    }

    /** The names of the classes that it publishes or subscribes to, by handle. */
    Map<Integer, String> classes(Message.Service service) {
        Map<Integer, String> names = new HashMap<>();
        calls().filter(call -> call.service() == service).forEach(call -> names.put(call.handle(), call.name()));
        return names;
    }

    private boolean wasAnswered(Predicate<Message.Call> kind) {
        return calls().limit(answers).anyMatch(kind);
    }

    private Stream<Message.Call> calls() {
        return Stream.concat(declarations.stream(), laterCalls.stream());
    }

    private void addControl(Entry entry) {
        Message message = entry.message();
        if (message instanceof Message.Call call) {
            (requested ? laterCalls : declarations).add(call);
        } else if (Entry.isAnswer(message)) {
            answers++;
        } else if (message instanceof Message.Point point) {
            points.add(point);
        } else if (message instanceof Message.Terms terms && entry.fromFederate()) {
            introduction = terms.entries();
        }
    }
}
