package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.Results;
import io.tandemsim.cspe.internal.model.SignalSpec;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Shared;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The run-time state and behaviour of one block of a model. */
abstract class Block {
    final ModelInstance model;
    final String name;

    private final @Nullable Shared sharedPlaces;
    private @Nullable Shared pause;
    private @Nullable ThresholdMonitor monitor;

    Block(ModelInstance model, String name) {
        this.model = model;
        this.name = name;
        this.sharedPlaces = model.sharedPlaces(name);
    }

    /** Called once every block of the model exists. */
    void open() {}

    /** Called after {@link #open}, for a block that obeys or raises a signal. */
    final void connectSignals(SignalSpec signals) {
        pause = signals.pause().orElse(null);
        signals.pause().ifPresent(signal -> model.sharedState.addListener(signal, this::pauseSignalChanged));
        monitor = signals.raises().isEmpty() ? null : new ThresholdMonitor(this, signals.raises());
    }

    /** Whether the block can be full, so that a sender must wait to learn whether its item was accepted. */
    boolean isBounded() {
        return false;
    }

    /** The block's waiting places as shared state, if the block is bounded and other federates send to it. */
    final @Nullable Shared sharedPlaces() {
        return sharedPlaces;
    }

    /** Called when an item reaches the block. */
    abstract void offer(WorkItem item);

    final boolean isPaused() {
        return pause != null && model.sharedState.value(pause, "") > 0;
    }

    /** Called when the block's pause signal changes, in either direction. */
    void pauseSignalChanged() {}

    /** A subclass calls this when its queue length or total has changed, so that the thresholds are tested. */
    final void levelChanged() {
        if (monitor != null) {
            monitor.markForScan();
        }
    }

    long queueLength() {
        return 0;
    }

    /** The block's count since time zero. */
    long total() {
        return 0;
    }

    /** What the block is waiting for, if it can take nothing more from its queue until a blocked item has left. */
    List<Results.Jam> jams() {
        return List.of();
    }

    /** The error for a mistake in the model that this block has just met. */
    final ModelException failure(Place place, String what) {
        return new ModelException(
                model.federate, place, "at time " + model.time.format(model.now()) + " block '" + name + "' " + what);
    }

    final String fullName() {
        return model.federate.name() + "." + name;
    }

    /** The block's figures from the end of the warm-up to {@code until}, which must not precede the last event. */
    abstract Results.Block results(long until);
}
