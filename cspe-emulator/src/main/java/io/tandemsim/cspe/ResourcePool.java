package io.tandemsim.cspe;

import java.util.ArrayDeque;
import java.util.Deque;

/** The units of a resource. They go to stations in the order of asking. */
final class ResourcePool implements Executive.Activity {
    private final Executive executive;
    private final Deque<Station> asking = new ArrayDeque<>();
    private int activity;
    private int free;

    ResourcePool(Executive executive, int units) {
        this.executive = executive;
        this.free = units;
    }

    void open() {
        activity = executive.register(this);
    }

    void ask(Station station) {
        asking.add(station);
        executive.prompt(activity);
    }

    void release() {
        free++;
        executive.prompt(activity);
    }

    @Override
    public void attempt() {
        while (free > 0 && !asking.isEmpty()) {
            free--;
            asking.remove().startWithUnit();
        }
    }
}
