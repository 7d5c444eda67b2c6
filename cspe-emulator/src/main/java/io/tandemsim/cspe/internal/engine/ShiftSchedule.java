package io.tandemsim.cspe.internal.engine;

import io.tandemsim.csp.internal.stats.BlockResultsBuilder;
import io.tandemsim.csp.internal.stats.TimeWeightedStatistic;
import io.tandemsim.cspe.internal.executive.Event;
import io.tandemsim.cspe.internal.timetable.Timetable;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Brings a station's servers on and off duty by its timetable, and measures their use against the servers on duty. It
 * is also the event for the next change of shift.
 */
final class ShiftSchedule extends Event {
    private final ModelInstance model;
    private final List<Timetable.Slot> slots;
    private final IntConsumer serversChanged;
    private final TimeWeightedStatistic onDuty;
    private final TimeWeightedStatistic workingOnDuty;
    private final TimeWeightedStatistic blockedOnDuty;
    private final TimeWeightedStatistic overtime;
    private int nextSlot;
    private long working;
    private long blocked;

    /** {@code serversChanged} is told how many servers came on duty, or went off if the number is negative. */
    ShiftSchedule(ModelInstance model, Timetable timetable, IntConsumer serversChanged) {
        super(model.eventCount);
        this.model = model;
        this.slots = timetable.slots();
        this.serversChanged = serversChanged;
        this.onDuty = new TimeWeightedStatistic(model.time);
        this.workingOnDuty = new TimeWeightedStatistic(model.time);
        this.blockedOnDuty = new TimeWeightedStatistic(model.time);
        this.overtime = new TimeWeightedStatistic(model.time);
    }

    /** Starts the first shift, or the next. */
    void startShift() {
        Timetable.Slot slot = slots.get(nextSlot);
        nextSlot = (nextSlot + 1) % slots.size();
        int change = (int) slot.value() - (int) onDuty.value();
        onDuty.add(model.now(), change);
        record(working, blocked);
        serversChanged.accept(change);
        model.executive.scheduleAfter(this, slot.length());
    }

    @Override
    protected void fire() {
        startShift();
    }

    /** Notes how many servers are working and blocked. The working ones are the first to count as on duty. */
    void record(long nowWorking, long nowBlocked) {
        working = nowWorking;
        blocked = nowBlocked;
        set(workingOnDuty, Math.min(working, onDuty.value()));
        set(blockedOnDuty, Math.min(blocked, onDuty.value() - workingOnDuty.value()));
        set(overtime, working - workingOnDuty.value());
    }

    void addFigures(BlockResultsBuilder figures, long until) {
        double servers = onDuty.mean(until);
        figures.put("utilisation", workingOnDuty.mean(until) / servers)
                .put("blocked", blockedOnDuty.mean(until) / servers)
                .put("overtime", servers > 0 ? overtime.mean(until) / servers : Double.NaN)
                .put("servers.mean", servers);
    }

    private void set(TimeWeightedStatistic level, long value) {
        level.add(model.now(), value - level.value());
    }
}
