package io.tandemsim.dtss;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.EntityJson;
import io.tandemsim.csp.internal.adapter.ForeignPackage;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.dtss.internal.frame.FramePhases;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Joins a {@link Hybrid}'s world to its federation. The world sees the gateway as an ordinary object, and the
 * federation sees it as a package that advances in fixed increments.
 */
final class HybridGateway implements ForeignPackage {
    private final Scenario scenario;
    private final Federate federate;
    private final EntityJson entities;
    private final long step;
    private final NodePartition partition;
    private final RecentLines log = new RecentLines();
    private final List<Arrival> arrived = new ArrayList<>();
    private final List<PackageEvent> events = new ArrayList<>();
    private long frame = FramePhases.SET_UP;

    HybridGateway(Scenario scenario, Federate federate, World world, long step) {
        this.scenario = scenario;
        this.federate = federate;
        this.entities = new EntityJson(scenario);
        this.step = step;
        List<World.Actor> actors = new ArrayList<>(world.spreadOver(1).actors());
        actors.add(new World.Actor("(gateway)", this::model));
        World oneNode =
                new World(world.name(), world.rate(), world.frames(), world.seed(), World.localNodes(1), actors);
        this.partition = new NodePartition(
                oneNode, 0, Operator.NONE, (at, object, text) -> log.add(at + " " + object + ": " + text));
    }

    @Override
    public Reply start(boolean tracing) {
        endFrame();
        return new Reply(List.of(), Optional.empty());
    }

    @Override
    public Reply advance(LogicalTime time, List<Arrival> arrivals, List<Answer> answers) {
        while (frame * step <= time.ticks()) {
            partition.increment(frame);
            endFrame();
        }
        arrived.addAll(arrivals);
        Reply reply = new Reply(List.copyOf(events), Optional.empty());
        events.clear();
        return reply;
    }

    @Override
    public Results terminate(long until) {
        return new Results(until, frame, List.of());
    }

    @Override
    public List<String> recentOutput() {
        return log.lines();
    }

    @Override
    public void close() {
        // A world has no files, threads or connections to release.
    }

    private void endFrame() {
        partition.gather(frame, new ArrayList<>(partition.publish(frame).get(0)));
        frame++;
    }

    private Model model(Context context) {
        Map<String, Title> entries = new HashMap<>();
        scenario.linksTo(federate)
                .forEach(link ->
                        entries.computeIfAbsent(link.entry().name(), name -> context.title(Hybrid.ARRIVALS, name)));
        PigeonHole departures = context.subscribe(Wish.of(Hybrid.DEPARTURES).withHistory());
        PigeonHole exits = context.subscribe(Wish.of(Hybrid.EXITS).withHistory());
        return now -> {
            arrived.forEach(
                    arrival -> requireNonNull(entries.get(arrival.link().entry().name()))
                            .publish(entities.text(arrival.entity())));
            arrived.clear();
            PackageEvent.Stamp time = PackageEvent.Stamp.at(now * step);
            for (Issue issue : departures.take()) {
                PackageEvent.Draft entity = entities.read(issue.text());
                events.add(new PackageEvent.Output(
                        time,
                        time,
                        issue.publisher(),
                        JsonValues.link(scenario.linksFrom(federate), issue.name(), entity.type()),
                        entity));
            }
            exits.take()
                    .forEach(issue -> events.add(new PackageEvent.Row(
                            time, issue.name(), Trace.Event.EXIT, "", entities.read(issue.text()))));
        };
    }
}
