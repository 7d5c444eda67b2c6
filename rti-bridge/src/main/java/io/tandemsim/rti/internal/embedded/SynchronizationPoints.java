package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.internal.backend.Callback;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The points that have been announced and are not yet complete. */
final class SynchronizationPoints {
    private final Map<String, Set<Member>> awaited = new LinkedHashMap<>();
    private final Collection<Member> members;
    private final Mail mail;

    /** Works on a live view of the federation's members. */
    SynchronizationPoints(Collection<Member> members, Mail mail) {
        this.members = members;
        this.mail = mail;
    }

    void register(String label) {
        if (awaited.putIfAbsent(label, new LinkedHashSet<>(members)) != null) {
            throw new RtiException(Reason.LABEL_NOT_UNIQUE, "synchronisation point '" + label + "' is already in use");
        }
        members.forEach(member -> mail.to(member).add(new Callback.Announce(label)));
    }

    void joined(Member member) {
        awaited.forEach((label, waitingFor) -> {
            waitingFor.add(member);
            mail.to(member).add(new Callback.Announce(label));
        });
    }

    void resigned(Member member) {
        List.copyOf(awaited.keySet()).forEach(label -> achieve(label, member));
    }

    void achieve(String label, Member achiever) {
        Set<Member> waitingFor = awaited.get(label);
        if (waitingFor != null && waitingFor.remove(achiever) && waitingFor.isEmpty()) {
            awaited.remove(label);
            members.forEach(member -> mail.to(member).add(new Callback.Synchronized(label)));
        }
    }
}
