package io.tandemsim.example.ssj;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Scenario;
import java.util.List;

/** The bicycle factory's frame line. A frame's departure is announced as painting starts, which gives notice of 25. */
public final class FrameLine extends SsjPackage {
    private static final double INTERVAL = 40;
    private static final double WELDING = 35;
    private static final double PAINTING = 25;

    private final Workstation paint = new Workstation(
            this,
            "paint",
            PAINTING,
            frame -> send("BAL", frame, PAINTING),
            frame -> record("paint", Trace.Event.SEND, frame, "BAL"));
    private final Workstation weld = new Workstation(this, "weld", WELDING, frame -> {}, paint::add);
    private final int size;
    private final String color;

    public FrameLine(Scenario scenario, Federate federate) {
        super(scenario, federate);
        Fields settings = settings("size", "color");
        this.size = (int) settings.required("size").integer(1, 100);
        this.color = settings.required("color").text();
    }

    @Override
    void start() {
        after(0, this::supply);
    }

    @Override
    void resetStatistics() {
        weld.resetStatistics();
        paint.resetStatistics();
    }

    @Override
    List<Results.Block> figures() {
        return List.of(weld.figures(), paint.figures());
    }

    private void supply() {
        weld.add(make("raw", "Frame", size, color));
        after(INTERVAL, this::supply);
    }
}
