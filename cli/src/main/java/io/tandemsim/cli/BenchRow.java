package io.tandemsim.cli;

import java.util.Collections;
import java.util.List;

/**
 * One thing that a benchmark measured, once in each repeat.
 *
 * @param target what Tandem aims for, or nothing
 * @param paper the published figure, or nothing
 */
record BenchRow(Point point, String series, String unit, List<Double> values, String target, String paper) {
    static final String RATIO = "ratio";

    /** In place of a target or a published figure, it puts a row that has neither among the main ones. */
    static final String DASH = "-";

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
