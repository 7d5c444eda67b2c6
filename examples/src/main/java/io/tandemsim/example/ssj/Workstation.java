package io.tandemsim.example.ssj;

import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Entity;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.function.Consumer;

/** A queue and one server, with a fixed time for each entity. */
final class Workstation {
    private final SsjPackage model;
    private final String name;
    private final double time;
    private final Consumer<Entity> started;
    private final Consumer<Entity> finished;

    /** The entity at the head of the queue is in service. */
    private final Queue<Entity> queue = new ArrayDeque<>();

    private long count;

    Workstation(SsjPackage model, String name, double time, Consumer<Entity> started, Consumer<Entity> finished) {
        this.model = model;
        this.name = name;
        this.time = time;
        this.started = started;
        this.finished = finished;
    }

    void add(Entity entity) {
        queue.add(entity);
        model.record(name, Trace.Event.QUEUE, entity, "");
        if (queue.size() == 1) {
            start();
        }
    }

    Results.Block figures() {
        return new Results.Block(name, "station", Map.of("count", count));
    }

    private void start() {
        model.record(name, Trace.Event.START, queue.element(), "");
        started.accept(queue.element());
        model.after(time, this::finish);
    }

    private void finish() {
        Entity entity = queue.remove();
        count++;
        model.record(name, Trace.Event.FINISH, entity, "");
        finished.accept(entity);
        if (!queue.isEmpty()) {
            start();
        }
    }
}
