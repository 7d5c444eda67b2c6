package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.Tally;
import io.tandemsim.csp.internal.stats.TimeWeightedStatistic;
import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The {@code station} and {@code assemble} blocks: a queue and its servers. In an assembly, each job takes a set of
 * parts.
 */
final class StationBlock extends TimedBlock implements Executive.Activity {
    private final BlockSpec.Station spec;
    private final BlockSpec.@Nullable Product product;
    private final @Nullable Shared resource;
    private final Buffer buffer;
    private final LongSupplier duration;
    private final int activity;
    private final Tally wait;
    private final TimeWeightedStatistic working;
    private final TimeWeightedStatistic blocked;

    /** Servers that are neither working, nor blocked, nor waiting for a unit of the resource. */
    private int idle;

    /** The number of jobs in the buffer that have a server, but wait for a unit of the resource. */
    private int awaitingResource;

    /** The units that have been granted for those jobs, which start in the next C phase. */
    private int grantedUnits;

    StationBlock(ModelInstance model, BlockSpec.Station spec) {
        super(model, spec);
        this.spec = spec;
        this.product = spec.recipe().map(BlockSpec.Recipe::makes).orElse(null);
        this.resource = spec.resource().orElse(null);
        LongSupplier setup = model.sampler(spec.setup(), name, "setup");
        LongSupplier work = model.sampler(spec.time(), name, "time");
        long least = spec.setup().least() + spec.time().least();
        this.duration = spec.setup().isFixed() && spec.time().isFixed()
                ? () -> least
                : () -> setup.getAsLong() + work.getAsLong();
        this.wait = new Tally(model.time);
        this.working = new TimeWeightedStatistic(model.time);
        this.blocked = new TimeWeightedStatistic(model.time);
        this.idle = spec.servers();
        this.buffer = new Buffer(
                this, spec, spec.recipe().map(BlockSpec.Recipe::needs).orElse(Map.of()));
        this.activity = model.executive.register(this);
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
            awaitingResource--;
            start();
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
            awaitingResource--;
            start();
        } else {
            grantedUnits++;
            model.executive.markForScan(activity);
        }
    }

    private void start() {
        model.cost.burn();
        working.add(model.now(), 1);
        beginStay(product == null ? take(0) : assemble(product), duration.getAsLong());
    }

    /** Takes one set of parts and makes the product, whose time in system counts from its oldest part's creation. */
    private WorkItem assemble(BlockSpec.Product made) {
        long created = model.now();
        for (int queue = 0; queue < buffer.queueCount(); queue++) {
            for (int part = 0; part < buffer.need(queue); part++) {
                created = Math.min(created, take(queue).entity.created());
            }
        }
        return model.make(made, created);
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
    }

    @Override
    void itemLeft() {
        idle++;
        if (buffer.size() > 0) {
            model.executive.markForScan(activity);
        }
    }

    @Override
    Results.Block results(long until) {
        return new BlockResultsBuilder()
                .put("count", finished.count())
                .put("utilisation", working.mean(until) / spec.servers())
                .put("blocked", blocked.mean(until) / spec.servers())
                .put("wait", wait)
                .put("queue", buffer.length(), until)
                .series(buffer.series(until))
                .build(name, product == null ? "station" : "assemble");
    }
}
