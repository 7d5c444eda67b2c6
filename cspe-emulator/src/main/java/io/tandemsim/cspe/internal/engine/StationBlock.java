package io.tandemsim.cspe.internal.engine;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.Tally;
import io.tandemsim.csp.internal.stats.TimeWeightedStatistic;
import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.model.Product;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code station} and {@code assemble} blocks: a queue and its servers. In an assembly, each job takes a set of
 * parts.
 */
final class StationBlock extends TimedBlock implements Executive.Activity {
    private final BlockSpec.Station spec;
    private final @Nullable Product product;
    private final @Nullable AttributeSampler attributes;
    private final @Nullable ShiftSchedule shifts;
    private final @Nullable Shared resource;
    private final Buffer buffer;
    private final WorkTimeSampler duration;
    private final int activity;
    private final Tally wait;
    private final TimeWeightedStatistic working;
    private final TimeWeightedStatistic blocked;

    /**
     * The servers on duty, less those that are working, blocked or waiting for a unit of the resource. It is negative
     * while work from an earlier shift keeps more servers busy than this shift has.
     */
    private int idle;

    /** The number of jobs in the buffer that have a server, but wait for a unit of the resource. */
    private int awaitingResource;

    /** The units that have been granted for those jobs, which start in the next C phase. */
    private int grantedUnits;

    StationBlock(ModelInstance model, BlockSpec.Station spec) {
        super(model, spec);
        this.spec = spec;
        this.product = spec.recipe().map(BlockSpec.Recipe::makes).orElse(null);
        this.attributes = product == null ? null : new AttributeSampler(this, "attribute", product);
        this.shifts = spec.shifts()
                .map(timetable -> new ShiftSchedule(model, timetable, this::changeIdle))
                .orElse(null);
        this.resource = spec.resource().orElse(null);
        WorkTimeSampler setup = WorkTimeSampler.of(this, spec.setup(), "setup");
        WorkTimeSampler work = WorkTimeSampler.of(this, spec.time(), "time");
        long least = spec.setup().least() + spec.time().least();
        if (spec.setup().isFixed() && spec.time().isFixed()) {
            this.duration = item -> least;
        } else {
            this.duration = spec.setup().isFixed() && spec.setup().least() == 0
                    ? work
                    : item -> setup.ticks(item) + work.ticks(item);
        }
        this.wait = new Tally(model.time);
        this.working = new TimeWeightedStatistic(model.time);
        this.blocked = new TimeWeightedStatistic(model.time);
        this.idle = shifts == null ? spec.servers() : 0;
        this.buffer = new Buffer(
                this, spec, spec.recipe().map(BlockSpec.Recipe::needs).orElse(Map.of()), spec.order());
        this.activity = model.executive.register(this);
    }

    @Override
    void open() {
        super.open();
        if (shifts != null) {
            shifts.startShift();
        }
    }

    private void changeIdle(int change) {
        idle += change;
        if (buffer.size() > 0) {
            model.executive.markForScan(activity);
        }
    }

    @Override
    boolean isBounded() {
        return buffer.isBounded();
    }

    @Override
    void offer(WorkItem item) {
        if (buffer.admit(item) && idle > 0) {
            model.executive.markForScan(activity);
        }
    }

    @Override
    public void attempt() {
        for (; grantedUnits > 0; grantedUnits--) {
            useGrantedUnit();
        }
        while (idle > 0 && buffer.jobs() > awaitingResource && !isPaused()) {
            idle--;
            if (resource == null) {
                start();
            } else {
                awaitingResource++;
                model.sharedState.request(resource, Operation.Verb.AWAIT, "", 1, this::onResourceAnswer);
            }
        }
    }

    @Override
    void pauseSignalChanged() {
        model.executive.markForScan(activity);
    }

    @Override
    long queueLength() {
        return buffer.size();
    }

    @Override
    long total() {
        return finished.total();
    }

    /** With shifts, the station is jammed only if even its largest shift would have no free server. */
    @Override
    List<Results.Jam> jams() {
        List<List<String>> awaited = output.awaited();
        return awaited.size() < spec.servers()
                ? List.of()
                : List.of(new Results.Jam(fullName(), output.lastBlockedAt(), awaited));
    }

    /** No work starts before a round's arrivals, so a job whose unit is granted earlier waits for the C phase. */
    private void onResourceAnswer(Answer answer) {
        if (answer.kind() != Answer.Kind.GRANTED) {
            return;
        }
        if (Rounds.isAfterArrivals(answer.time())) {
            useGrantedUnit();
        } else {
            grantedUnits++;
            model.executive.markForScan(activity);
        }
    }

    /** Starts a job that was waiting for the resource. If its server has gone off duty since, the unit goes back. */
    private void useGrantedUnit() {
        boolean hasServer = idle + awaitingResource > 0;
        awaitingResource--;
        if (hasServer) {
            start();
        } else {
            idle++;
            model.sharedState.add(requireNonNull(resource), 1);
        }
    }

    private void start() {
        model.cost.burn();
        working.add(model.now(), 1);
        recordUse();
        WorkItem item = product == null ? take(0) : assemble(product);
        beginStay(item, duration.ticks(item));
    }

    /** Takes one set of parts and makes the product, whose time in system counts from its oldest part's creation. */
    private WorkItem assemble(Product made) {
        long created = model.now();
        for (int queue = 0; queue < buffer.queueCount(); queue++) {
            for (int part = 0; part < buffer.need(queue); part++) {
                created = Math.min(created, take(queue).entity.created());
            }
        }
        return model.make(made.type(), requireNonNull(attributes).draw(made.values()), created);
    }

    private WorkItem take(int queue) {
        WorkItem item = buffer.take(queue);
        wait.add(model.now(), model.now() - item.queuedAt);
        model.trace(this, Trace.Event.START, item.entity);
        return item;
    }

    @Override
    void workEnded(Entity entity) {
        working.add(model.now(), -1);
        recordUse();

        if (product != null) {
            model.trace(this, Trace.Event.CREATE, entity);
        }
        model.trace(this, Trace.Event.FINISH, entity);
        levelChanged();
        if (resource != null) {
            model.sharedState.add(resource, 1);
        }
    }

    @Override
    void blocked(int change) {
        blocked.add(model.now(), change);
        recordUse();
    }

    private void recordUse() {
        if (shifts != null) {
            shifts.record(working.value(), blocked.value());
        }
    }

    @Override
    void itemLeft() {
        changeIdle(1);
    }

    @Override
    Results.Block results(long until) {
        BlockResultsBuilder figures = new BlockResultsBuilder().put("count", finished.count());
        if (shifts == null) {
            figures.put("utilisation", working.mean(until) / spec.servers())
                    .put("blocked", blocked.mean(until) / spec.servers());
        } else {
            shifts.addFigures(figures, until);
        }
        return figures.put("wait", wait)
                .put("queue", buffer.length(), until)
                .series(buffer.series(until))
                .build(name, product == null ? "station" : "assemble");
    }
}
