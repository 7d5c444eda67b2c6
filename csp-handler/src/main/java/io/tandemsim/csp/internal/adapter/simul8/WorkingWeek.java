package io.tandemsim.csp.internal.adapter.simul8;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * The hours that a Simul8 model's clock counts. It runs for some minutes on each of the first days of a week, and leaves out the rest.
 *
 * @param minutes the length of a day
 * @param days the number of days in a week
 */
record WorkingWeek(int minutes, int days) {
    static final WorkingWeek ALL_HOURS = new WorkingWeek(24 * 60, 7);

    /** The length in running seconds of a unit whose length is otherwise {@code seconds}: a day and a week are shorter here. */
    long lengthOf(long seconds) {
        if (seconds == 86_400) {
            return 60L * minutes;
        }
        return seconds == 7 * 86_400 ? 60L * minutes * days : seconds;
    }

    /** The keys of {@code clock} that describe this week. */
    String settings() {
        return "hours: " + hours() + ", days: " + days;
    }

    @Override
    public String toString() {
        return hours() + " hours a day and " + days + " days a week";
    }

    private String hours() {
        return BigDecimal.valueOf(minutes)
                .divide(BigDecimal.valueOf(60), 3, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
