package io.tandemsim.cspe.internal.engine;

import io.tandemsim.cspe.internal.model.WorkTime;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Timeline;
import java.util.function.LongSupplier;

/** Gives the ticks that a block's {@code time} or {@code setup} takes for each item. Only the executive's thread calls it. */
interface WorkTimeSampler {
    long ticks(WorkItem item);

    /** {@code use} names the random stream within the block. */
    static WorkTimeSampler of(Block block, WorkTime time, String use) {
        if (time.attribute().isPresent()) {
            return fromAttribute(block, time.attribute().get(), time.least());
        }
        LongSupplier sampler = block.model.sampler(time.distribution(), block.name, use);
        return item -> sampler.getAsLong();
    }

    /** Lookahead rests on {@code least}, so a shorter value stops the run, however the run is spread. */
    private static WorkTimeSampler fromAttribute(Block block, Node attribute, long least) {
        Timeline time = block.model.time;
        double tick = time.units(1);
        EntityTypeCache<Integer> index = new EntityTypeCache<>(type -> type.indexOf(attribute));
        return item -> {
            Number value = (Number) item.entity.values().get(index.get(item));
            long ticks = Math.round(value.doubleValue() / tick);
            if (!(value.doubleValue() >= 0) || ticks < least || ticks > Timeline.MOST_TICKS) {
                throw block.failure(
                        attribute.place(),
                        "cannot take " + attribute.name() + " = " + value + " as a duration, which must be "
                                + (ticks > Timeline.MOST_TICKS
                                        ? "at most " + time.format(Timeline.MOST_TICKS)
                                        : "at least " + time.format(least)));
            }
            return ticks;
        };
    }
}
