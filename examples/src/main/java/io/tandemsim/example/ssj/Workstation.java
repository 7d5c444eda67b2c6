package io.tandemsim.example.ssj;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.stat.Tally;

/** A queue and one server, with a fixed time for each entity. Its figures have the names of those of the emulator's station. */
final class Workstation {
    private record Job(Entity entity, double queuedAt) {}

    private final SsjPackage model;
    private final String name;
    private final double time;
    private final Consumer<Entity> started;
    private final Consumer<Entity> finished;

    /** The first job is in service, and the others wait. */
    private final Queue<Job> jobs = new ArrayDeque<>();

    private final Tally wait = new Tally();
    private final Accumulate busy;
    private final Accumulate waiting;
    private final LevelSeries waitingSeries;
    private long count;

    Workstation(SsjPackage model, String name, double time, Consumer<Entity> started, Consumer<Entity> finished) {
        this.model = model;
        this.name = name;
        this.time = time;
        this.started = started;
        this.finished = finished;
        this.busy = new Accumulate(model.simulator());
        this.waiting = new Accumulate(model.simulator());
        this.waitingSeries = new LevelSeries(model.simulator(), model.end());
    }

    void add(Entity entity) {
        jobs.add(new Job(entity, model.simulator().time()));
        updateLevels();
        model.record(name, Trace.Event.QUEUE, entity, "");
        if (jobs.size() == 1) {
            start();
        }
    }

    void resetStatistics() {
        count = 0;
        wait.init();
        busy.init(busy.getLastValue());
        waiting.init(waiting.getLastValue());
    }

    Results.Block figures() {
        Map<String, Number> figures = new LinkedHashMap<>();
        figures.put("count", count);
        figures.put("utilisation", busy.average());
        figures.put("wait.mean", wait.numberObs() == 0 ? Double.NaN : wait.average());
        figures.put("queue.mean", waiting.average());
        return new Results.Block(name, "station", figures, Map.of(Results.Series.QUEUE, waitingSeries.series()));
    }

    private void start() {
        Job job = jobs.element();
        wait.add(model.simulator().time() - job.queuedAt());
        model.record(name, Trace.Event.START, job.entity(), "");
        started.accept(job.entity());
        model.after(time, this::finish);
    }

    private void finish() {
        Entity entity = jobs.remove().entity();
        updateLevels();
        count++;
        model.record(name, Trace.Event.FINISH, entity, "");
        finished.accept(entity);
        if (!jobs.isEmpty()) {
            start();
        }
    }

    private void updateLevels() {
        int inService = Math.min(jobs.size(), 1);
        busy.update(inService);
        waiting.update(jobs.size() - inService);
        waitingSeries.update(jobs.size() - inService);
    }
}
