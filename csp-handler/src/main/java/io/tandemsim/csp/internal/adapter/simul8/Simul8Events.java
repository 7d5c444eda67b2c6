package io.tandemsim.csp.internal.adapter.simul8;

import com.jacob.com.Variant;

/** Receives Simul8's events. JACOB finds each method by the event's name, so the class and they must be public. */
@SuppressWarnings("checkstyle:MethodName")
public final class Simul8Events {
    private final Automation.Events events;

    Simul8Events(Automation.Events events) {
        this.events = events;
    }

    public void S8SimulationOpened(Variant[] none) {
        events.fired("Opened");
    }

    public void S8SimulationReset(Variant[] none) {
        events.fired("Reset");
    }

    public void S8SimulationEndRun(Variant[] none) {
        events.fired("EndRun");
    }

    /** The arguments are the answer and the text, both by reference, and then the valid answers. */
    public void S8SimulationUserMessage(Variant[] arguments) {
        arguments[0].putIntRef(events.answer(String.valueOf(arguments[1].getStringRef()), arguments[2].getInt()));
    }
}
