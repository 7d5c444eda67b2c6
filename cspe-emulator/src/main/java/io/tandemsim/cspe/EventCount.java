package io.tandemsim.cspe;

/** The number of one model's events that have fired. Each model has its own, since several can share an executive. */
final class EventCount {
    private long fired;

    void increment() {
        fired++;
    }

    long fired() {
        return fired;
    }
}
