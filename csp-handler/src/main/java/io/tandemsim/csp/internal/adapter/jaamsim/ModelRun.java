package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.csp.internal.adapter.WindowPackage;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One replication of a loaded model, in the federation's time. The federate's thread and JaamSim's take turns with it, and never use it
 * at once.
 */
final class ModelRun implements EventLoop.Listener, AutoCloseable {
    private final Timeline time;
    private final RunSetup setup;
    private final TickScale scale;
    private final ModelBoundary boundary;
    private final QueueCharts charts;
    private final ModelOutputs outputs;
    private final EventLoop loop;
    private final Map<String, String> notes;

    private Window window = new Window(List.of(), 0);
    private @Nullable List<Results.Block> figures;

    /** JaamSim does not count its events, so the instants at which it has any stand for them. The first is the start. */
    private long instants = 1;

    /** One call's stops, and what the model reports between them. */
    private static final class Window {
        final List<WindowPackage.Stop> stops;
        final long until;
        final List<List<PackageEvent>> stretches = new ArrayList<>();
        int stopsPassed;

        Window(List<WindowPackage.Stop> stops, long until) {
            this.stops = stops;
            this.until = until;
            for (int i = 0; i <= stops.size(); i++) {
                stretches.add(new ArrayList<>());
            }
        }

        /** A stop that falls between the model's ticks is passed before its entities are delivered. */
        void add(PackageEvent event) {
            while (stopsPassed < stops.size()
                    && stops.get(stopsPassed).time().ticks() < event.now().ticks()) {
                stopsPassed++;
            }
            stretches.get(stopsPassed).add(event);
        }
    }

    /** Fits the model to the scenario, and throws if it cannot be. No event runs yet. */
    ModelRun(LoadedModel loaded, Scenario scenario, JaamSimSettings settings) {
        this.time = scenario.time();
        this.setup = new RunSetup(loaded, scenario, settings);
        this.scale = setup.scale();
        this.notes = new LinkedHashMap<>(setup.notes());
        ModelValues values = new ModelValues(loaded.classes, time);
        this.boundary = new ModelBoundary(loaded, settings, values, scale);
        this.charts = new QueueCharts(loaded, time, scale);
        this.outputs = new ModelOutputs(loaded, settings, values, charts);
        this.loop = new EventLoop(
                loaded,
                this,
                this::format,
                settings.timeout(),
                lasted -> CommonSettings.warnStillComputing(settings.federate(), lasted, "at time " + formatNow()));
    }

    void start() {
        loop.start();
    }

    /** See {@link WindowPackage#run}. */
    WindowPackage.WindowReply run(List<WindowPackage.Stop> stops, long until, long limit) {
        Window own = new Window(stops, until);
        window = own;
        for (int i = 0; i < stops.size(); i++) {
            int passed = i + 1;
            List<Runnable> deliveries = new ArrayList<>();
            for (Arrival arrival : stops.get(i).arrivals()) {
                deliveries.add(() -> {
                    own.stopsPassed = Math.max(own.stopsPassed, passed);
                    boundary.enter(arrival, loop.now());
                });
            }
            loop.addArrivals(scale.from(stops.get(i).time().ticks()), deliveries);
        }
        loop.runThrough(scale.through(Math.max(until, limit)));
        long next = scale.toFederation(loop.nextTick());
        return new WindowPackage.WindowReply(
                own.stretches, Optional.of(next > time.end() ? LogicalTime.NEVER : LogicalTime.at(next)));
    }

    /** The figures that JaamSim had when it ended its run. If the federation has stopped short of that, they are read now. */
    Results results(long until) {
        if (figures == null) {
            long tick = loop.finishAt(scale.through(until));
            charts.reach(tick);
            figures = outputs.read(scale.seconds(tick));
        }
        return new Results(until, instants, figures, List.of(), notes);
    }

    @Override
    public void initialised() {
        boundary.watchExits(loop::now, this::report);
    }

    @Override
    public void reached(long tick) {
        instants++;
        charts.reach(tick);
    }

    @Override
    public boolean ended(long tick) {
        if (figures == null) {
            figures = outputs.read(scale.seconds(tick));
            outputs.printReport(scale.seconds(tick));
        }
        boolean early = setup.mayEndEarly() && tick < scale.through(time.end());
        if (early) {
            notes.put(
                    "pause",
                    "The model ended its run at time " + format(tick)
                            + ", when its PauseCondition held. Its figures end there.");
        }
        return !early;
    }

    @Override
    public void close() {
        loop.close();
    }

    /** Beyond its window, the model may run only until it has sent something, since that may draw a reply. */
    private void report(PackageEvent event) {
        window.add(event);
        if (event instanceof PackageEvent.Output) {
            loop.stopAfter(scale.through(Math.max(window.until, event.now().ticks())));
        }
    }

    private String formatNow() {
        return format(loop.now());
    }

    private String format(long modelTick) {
        return time.format(Math.min(time.end(), scale.toFederation(modelTick)));
    }
}
