package io.tandemsim.rti.internal.embedded;

import io.tandemsim.rti.internal.backend.Callback;
import java.util.ArrayList;
import java.util.List;

/** Posts callbacks, and remembers whom to wake once the execution's lock has been let go. */
final class Mail {
    private List<Runnable> wakes = new ArrayList<>();

    /** The member's callbacks, for the caller to add to. */
    List<Callback> to(Member member) {
        if (member.callbacks.isEmpty()) {
            wakes.add(member.wake);
        }
        return member.callbacks;
    }

    List<Callback> collect(Member member) {
        if (member.callbacks.isEmpty()) {
            return List.of();
        }
        List<Callback> waiting = member.callbacks;
        member.callbacks = new ArrayList<>();
        return waiting;
    }

    List<Runnable> takeWakes() {
        if (wakes.isEmpty()) {
            return List.of();
        }
        List<Runnable> taken = wakes;
        wakes = new ArrayList<>();
        return taken;
    }
}
