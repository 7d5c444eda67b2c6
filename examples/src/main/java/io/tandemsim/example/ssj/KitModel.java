package io.tandemsim.example.ssj;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Results;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import java.util.List;

/** The model that the conformance kit asks a package to implement, written in SSJ. */
public final class KitModel extends SsjPackage {
    private final Workstation server = new Workstation(this, "in", 0.75, part -> {}, part -> send("Kit", part, 0));

    public KitModel(Scenario scenario, Federate federate) {
        super(scenario, federate);
    }

    @Override
    void start() {
        after(10, this::pulse);
    }

    @Override
    void receive(Arrival arrival) {
        server.add(arrival.entity());
    }

    @Override
    void resetStatistics() {
        server.resetStatistics();
    }

    @Override
    List<Results.Block> figures() {
        return List.of(server.figures());
    }

    private void pulse() {
        send("Kit", make("pulses", "Pulse"), 0);
        after(10, this::pulse);
    }
}
