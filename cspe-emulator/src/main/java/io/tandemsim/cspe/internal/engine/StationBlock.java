package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Rounds;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.stats.BlockResultsBuilder;
import io.tandemsim.cspe.internal.stats.Tally;
import io.tandemsim.cspe.internal.stats.TimeWeightedStatistic;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A queue and its servers. With a recipe it is an assembly, and each job takes a set of parts. */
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

    /** Jobs in the buffer for which a server is waiting for a unit. */
    private int asking;

    /** Units that have been granted for those jobs. */
    private int units;

    StationBlock(ModelInstance site, BlockSpec.Station spec) {
        super(site, spec);
        this.spec = spec;
        this.product = spec.recipe().map(BlockSpec.Recipe::makes).orElse(null);
        this.resource = spec.resource().orElse(null);
        LongSupplier setup = site.sampler(spec.setup(), name, "setup");
        LongSupplier work = site.sampler(spec.time(), name, "time");
        long least = spec.setup().least() + spec.time().least();
        this.duration = spec.setup().isFixed() && spec.time().isFixed()
                ? () -> least
                : () -> setup.getAsLong() + work.getAsLong();
        this.wait = new Tally(site.time);
        this.working = new TimeWeightedStatistic(site.time);
        this.blocked = new TimeWeightedStatistic(site.time);
        this.idle = spec.servers();
        this.buffer = new Buffer(
                this,
                spec,
                spec.recipe().map(BlockSpec.Recipe::needs).orElse(Map.of()));
        this.activity = site.executive.register(this);
    }

    @Override
    boolean isBounded() {
        return buffer.isBounded();
    }

    @Override
    void offer(WorkItem item) {
        if (buffer.admit(item) && idle > 0) {
            site.executive.prompt(activity);
        }
    }

    @Override
    public void attempt() {
        for (; units > 0; units--) {
            asking--;
            start();
        }
        while (idle > 0 && buffer.jobs() > asking && !isPaused()) {
            idle--;
            if (resource == null) {
                start();
            } else {
                asking++;
                site.desk.ask(resource, Operation.Verb.AWAIT, "", 1, this::hearOfUnit);
            }
        }
    }

    @Override
    void pauseMayHaveEnded() {
        site.executive.prompt(activity);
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
        List<List<String>> awaited = exit.awaited();
        return awaited.size() < spec.servers()
                ? List.of()
                : List.of(new Results.Jam(fullName(), exit.lastBlockedAt(), awaited));
    }

    /** A unit that comes before the round's arrivals waits for them, as all work does. */
    private void hearOfUnit(Answer answer) {
        if (answer.kind() != Answer.Kind.GRANTED) {
            return;
        }
        if (Rounds.isAfterArrivals(answer.time())) {
            asking--;
            start();
        } else {
            units++;
            site.executive.prompt(activity);
        }
    }

    private void start() {
        site.cost.burn();
        working.add(site.now(), 1);
        keep(product == null ? take(0) : assemble(product), duration.getAsLong());
    }

    /** What is made has been in the system as long as its oldest part. */
    private WorkItem assemble(BlockSpec.Product made) {
        long created = site.now();
        for (int line = 0; line < buffer.lines(); line++) {
            for (int part = 0; part < buffer.need(line); part++) {
                created = Math.min(created, take(line).entity.created());
            }
        }
        return site.make(made, created);
    }

    private WorkItem take(int line) {
        WorkItem item = buffer.take(line);
        wait.add(site.now(), site.now() - item.queuedAt);
        site.trace(this, Trace.Event.START, item.entity);
        return item;
    }

    @Override
    void workEnded(Entity entity) {
        working.add(site.now(), -1);

        if (product != null) {
            site.trace(this, Trace.Event.CREATE, entity);
        }
        site.trace(this, Trace.Event.FINISH, entity);
        changed();
        if (resource != null) {
            site.desk.add(resource, 1);
        }
    }

    @Override
    void blocked(int change) {
        blocked.add(site.now(), change);
    }

    @Override
    void vacated() {
        idle++;
        if (buffer.size() > 0) {
            site.executive.prompt(activity);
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
                .chart(buffer.series(until))
                .of(name, product == null ? "station" : "assemble");
    }
}
