package io.tandemsim.cli.internal.bench;

import java.util.Collections;
import java.util.List;

/** One quantity that a benchmark measured, with its value in each repeat. */
record BenchRow(Point point, String series, String unit, List<Double> values, BenchTarget benchTarget) {
    static final String RATIO = "ratio";

    /** What was run: a subject such as a topology, with one of its parameters at a value. */
    record Point(String subject, String parameter, String value) {
        static Point of(String subject, String parameter, Object value) {
            return new Point(subject, parameter, value.toString());
        }

        @Override
        public String toString() {
            return subject + ", " + parameter + " " + value;
        }
    }

    double median() {
        return median(values);
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    double min() {
        return Collections.min(values);
    }

    double max() {
        return Collections.max(values);
    }
}
