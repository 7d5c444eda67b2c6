package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.cspe.internal.model.SignalSpec;
import io.tandemsim.ets.Shared;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block as it runs. */
abstract class Block {
    final ModelInstance site;
    final String name;

    private final @Nullable Shared sharedPlaces;
    private @Nullable Shared pause;
    private @Nullable ThresholdMonitor alarm;

    Block(ModelInstance site, String name) {
        this.site = site;
        this.name = name;
        this.sharedPlaces = site.sharedPlaces(name);
    }

    /** Called once every block of the model exists. */
    void open() {}

    /** Called after that, for a block that has a part in shared events. */
    final void signal(SignalSpec signalling) {
        pause = signalling.pause().orElse(null);
        signalling.pause().ifPresent(signal -> site.desk.watch(signal, this::pauseMayHaveEnded));
        alarm = signalling.raises().isEmpty() ? null : new ThresholdMonitor(this, signalling.raises());
    }

    /** Whether the block can be full, so that whoever sends to it must wait to hear. */
    boolean isBounded() {
        return false;
    }

    /** Its places, if it is bounded and other federates send to it too. */
    final @Nullable Shared sharedPlaces() {
        return sharedPlaces;
    }

    /** An item reaches the block. */
    abstract void offer(WorkItem item);

    final boolean isPaused() {
        return pause != null && site.desk.value(pause, "") > 0;
    }

    void pauseMayHaveEnded() {}

    /** To be called when the queue or the total has changed. */
    final void changed() {
        if (alarm != null) {
            alarm.prompt();
        }
    }

    long queueLength() {
        return 0;
    }

    /** Its count since time zero. */
    long total() {
        return 0;
    }

    /** What it waits for, if it can take nothing more from its queue until something has left. */
    List<Results.Jam> jams() {
        return List.of();
    }

    final String fullName() {
        return site.federate.name() + "." + name;
    }

    /** The figures from the end of the warm-up until a tick that is no earlier than the last event. */
    abstract Results.Block results(long until);
}
