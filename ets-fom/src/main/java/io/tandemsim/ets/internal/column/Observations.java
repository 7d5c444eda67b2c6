package io.tandemsim.ets.internal.column;

import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.datafile.Column;
import io.tandemsim.ets.internal.datafile.DataReading;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Observed durations in ticks, each with its weight, and how their columns were read. */
public record Observations(List<Long> ticks, List<Double> weights, List<DataReading.Values> report) {
    private static final BigDecimal HEAVIEST = new BigDecimal("1e100");

    /** Reads a column of durations, and perhaps a column of their relative frequencies. */
    public static Observations read(Column values, Optional<Column> weights, Timeline time) {
        NumberColumn numbers = new NumberColumn(values);
        new DisguisedTimes(values, numbers, time).checkDurations();
        DurationColumn durations = new DurationColumn(values, numbers, time, values.unit(), false);
        List<Long> ticks = new ArrayList<>();
        for (int row = 0; row < values.size(); row++) {
            Optional<DurationColumn.Reading> reading = durations.read(row);
            if (reading.isEmpty()) {
                throw values.refuse(row, "a number, or a duration such as 5 min or 00:05:00");
            }
            ticks.add(durations.ticks(row, reading.get()));
        }
        durations.checkMixture();
        List<DataReading.Values> report = new ArrayList<>();
        report.add(new DataReading.Values(
                values.heading(),
                durations.describe(),
                time.format(Collections.min(ticks)),
                time.format(Collections.max(ticks)),
                0));
        return new Observations(
                ticks,
                weights.map(column -> weights(column, report)).orElse(Collections.nCopies(ticks.size(), 1.0)),
                report);
    }

    private static List<Double> weights(Column column, List<DataReading.Values> report) {
        NumberColumn numbers = new NumberColumn(column);
        List<BigDecimal> weights = new ArrayList<>();
        for (int row = 0; row < column.size(); row++) {
            Optional<BigDecimal> weight = numbers.amount(row)
                    .filter(amount -> amount.suffix().matches("%?"))
                    .map(amount -> amount.number().movePointLeft(amount.suffix().isEmpty() ? 0 : 2))
                    .filter(number -> number.signum() >= 0 && number.compareTo(HEAVIEST) <= 0);
            if (weight.isEmpty()) {
                throw column.refuse(row, "a number from 0 to 1e100");
            }
            weights.add(weight.get());
        }
        report.add(new DataReading.Values(
                column.heading(),
                "weights" + numbers.describe(),
                Collections.min(weights).toPlainString(),
                Collections.max(weights).toPlainString(),
                0));
        return weights.stream().map(BigDecimal::doubleValue).toList();
    }
}
