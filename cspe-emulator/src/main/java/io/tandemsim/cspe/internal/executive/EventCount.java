package io.tandemsim.cspe.internal.executive;

/** The number of one model's events that have fired. Each model has its own, since several can share an executive. */
public final class EventCount {
    private long fired;

    void increment() {
        fired++;
    }

    public long fired() {
        return fired;
    }
}
