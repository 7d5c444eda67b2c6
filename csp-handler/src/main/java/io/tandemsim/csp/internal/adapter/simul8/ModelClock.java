package io.tandemsim.csp.internal.adapter.simul8;

import java.util.List;
import java.util.Optional;

/**
 * The clock settings that Simul8 reports for the model that is open.
 *
 * @param unit {@code second}, {@code minute}, {@code hour} or {@code day}
 */
record ModelClock(String unit, WorkingWeek week) {
    private static final List<String> UNITS = List.of("second", "minute", "hour", "day");

    /** There is nothing if Simul8 does not answer, or gives values that cannot be a clock's. */
    static Optional<ModelClock> of(Simul8 simul8) {
        int unit = setting(simul8, "ClockDisplayTimeUnits");
        int minutes = setting(simul8, "ClockDayDuration");
        int days = setting(simul8, "ClockDaysPerWeek");
        boolean sensible =
                unit >= 0 && unit < UNITS.size() && minutes >= 1 && minutes <= 24 * 60 && days >= 1 && days <= 7;
        return sensible
                ? Optional.of(new ModelClock(UNITS.get(unit), new WorkingWeek(minutes, days)))
                : Optional.empty();
    }

    private static int setting(Simul8 simul8, String property) {
        return simul8.property(property).map(Number::intValue).orElse(-1);
    }
}
