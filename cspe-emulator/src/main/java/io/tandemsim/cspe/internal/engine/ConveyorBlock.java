package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.stats.BlockResultsBuilder;
import io.tandemsim.cspe.internal.stats.Counter;
import io.tandemsim.cspe.internal.stats.Tally;
import io.tandemsim.cspe.internal.stats.TimeWeightedStatistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A place where entities queue to get on a conveyor, and their ride to where they get off. */
final class ConveyorBlock extends Block implements Executive.Activity {
    private final BlockSpec.Ride spec;
    private final Buffer buffer;
    private final OutputPort exit;
    private final int activity;
    private final Counter delivered;
    private final Tally wait;
    private final Tally ride;
    private final TimeWeightedStatistic contents;

    /** Whether the entity at the front has asked for a gap. */
    private boolean asking;

    private long askedAt;

    ConveyorBlock(ModelInstance site, BlockSpec.Ride spec) {
        super(site, spec.name());
        this.spec = spec;
        this.buffer = new Buffer(this, spec, Map.of());
        this.exit = new OutputPort(this, spec.to());
        this.delivered = new Counter(site.time);
        this.wait = new Tally(site.time);
        this.ride = new Tally(site.time);
        this.contents = new TimeWeightedStatistic(site.time);
        this.activity = site.executive.register(this);
    }

    @Override
    void open() {
        exit.open();
    }

    @Override
    boolean isBounded() {
        return buffer.isBounded();
    }

    @Override
    void offer(WorkItem item) {
        if (buffer.admit(item)) {
            site.executive.prompt(activity);
        }
    }

    @Override
    public void attempt() {
        if (!asking && buffer.jobs() > 0) {
            asking = true;
            askedAt = site.now();
            site.desk.load(spec.conveyor(), spec.at(), spec.until(), new Passenger());
        }
    }

    @Override
    long queueLength() {
        return buffer.size();
    }

    @Override
    long total() {
        return delivered.total();
    }

    /** One entity that cannot get off is enough to hold up the belt. */
    @Override
    List<Results.Jam> jams() {
        String belt = spec.conveyor().toString();
        List<Results.Jam> jams = new ArrayList<>();
        exit.awaited().forEach(targets -> jams.add(new Results.Jam(belt, exit.lastBlockedAt(), List.of(targets))));
        if (asking) {
            jams.add(new Results.Jam(fullName(), askedAt, List.of(List.of(belt))));
        }
        return jams;
    }

    @Override
    Results.Block results(long until) {
        return new BlockResultsBuilder()
                .put("count", delivered.count())
                .put("wait", wait)
                .put("queue", buffer.length(), until)
                .put("ride", ride)
                .put("contents", contents, until)
                .chart(buffer.series(until))
                .of(name, "conveyor");
    }

    private final class Passenger implements Consumer<Answer> {
        private @Nullable WorkItem item;
        private long boarded;

        @Override
        public void accept(Answer answer) {
            if (item == null) {
                board();
                return;
            }
            site.trace(ConveyorBlock.this, Trace.Event.FINISH, item.entity);
            exit.choose(item, site.executive.now());
            exit.leave(item, () -> {
                delivered.add(site.now());
                ride.add(site.now(), site.now() - boarded);
                contents.add(site.now(), -1);
                site.desk.unload(answer);
                changed();
            });
        }

        private void board() {
            item = buffer.take(0);
            boarded = site.now();
            asking = false;
            wait.add(boarded, boarded - item.queuedAt);
            contents.add(boarded, 1);
            site.trace(ConveyorBlock.this, Trace.Event.START, item.entity);
            site.executive.prompt(activity);
        }
    }
}
