package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.Counter;
import io.tandemsim.csp.internal.stats.Tally;
import io.tandemsim.csp.internal.stats.TimeWeightedStatistic;
import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.BlockSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@code conveyor} block: entities queue for a gap on a shared conveyor, and ride it to where they get off. */
final class ConveyorBlock extends Block implements Executive.Activity {
    private final BlockSpec.Conveyor spec;
    private final Buffer buffer;
    private final OutputPort output;
    private final int activity;
    private final Counter delivered;
    private final Tally wait;
    private final Tally rideTime;
    private final TimeWeightedStatistic contents;

    /** Whether the entity at the front of the queue has asked for a gap on the conveyor. */
    private boolean loadRequested;

    private long loadRequestedAt;

    ConveyorBlock(ModelInstance model, BlockSpec.Conveyor spec) {
        super(model, spec.name());
        this.spec = spec;
        this.buffer = new Buffer(this, spec, Map.of(), Optional.empty());
        this.output = new OutputPort(this, spec.to());
        this.delivered = new Counter(model.time);
        this.wait = new Tally(model.time);
        this.rideTime = new Tally(model.time);
        this.contents = new TimeWeightedStatistic(model.time);
        this.activity = model.executive.register(this);
    }

    @Override
    void open() {
        output.open();
    }

    @Override
    boolean isBounded() {
        return buffer.isBounded();
    }

    @Override
    void offer(WorkItem item) {
        if (buffer.admit(item)) {
            model.executive.markForScan(activity);
        }
    }

    @Override
    public void attempt() {
        if (!loadRequested && buffer.jobs() > 0) {
            loadRequested = true;
            loadRequestedAt = model.now();
            model.sharedState.load(spec.conveyor(), spec.at(), spec.until(), new Trip());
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

    /** A single entity that cannot get off holds up the belt, so each blocked entity is reported as a jam. */
    @Override
    List<Results.Jam> jams() {
        String belt = spec.conveyor().toString();
        List<Results.Jam> jams = new ArrayList<>();
        output.awaited().forEach(targets -> jams.add(new Results.Jam(belt, output.lastBlockedAt(), List.of(targets))));
        if (loadRequested) {
            jams.add(new Results.Jam(fullName(), loadRequestedAt, List.of(List.of(belt))));
        }
        return jams;
    }

    @Override
    Results.Block results(long until) {
        return new BlockResultsBuilder()
                .put("count", delivered.count())
                .put("wait", wait)
                .put("queue", buffer.length(), until)
                .put("ride", rideTime)
                .put("contents", contents, until)
                .series(buffer.series(until))
                .build(name, "conveyor");
    }

    /** One entity's trip. The first answer loads the entity, and the second says that it has reached its stop. */
    private final class Trip implements Consumer<Answer> {
        private @Nullable WorkItem item;
        private long loadedAt;

        @Override
        public void accept(Answer answer) {
            if (item == null) {
                load();
                return;
            }
            model.trace(ConveyorBlock.this, Trace.Event.FINISH, item.entity);
            output.choose(item, model.executive.now());
            output.leave(item, () -> {
                delivered.add(model.now());
                rideTime.add(model.now(), model.now() - loadedAt);
                contents.add(model.now(), -1);
                model.sharedState.unload(answer);
                levelChanged();
            });
        }

        private void load() {
            item = buffer.take(0);
            loadedAt = model.now();
            loadRequested = false;
            wait.add(loadedAt, loadedAt - item.queuedAt);
            contents.add(loadedAt, 1);
            model.trace(ConveyorBlock.this, Trace.Event.START, item.entity);
            model.executive.markForScan(activity);
        }
    }
}
