package io.tandemsim.cli.internal.bench;

/**
 * The target and the published figure with which a benchmark's row is compared.
 *
 * @param main whether the row is among those that are printed, and that head the report
 * @param target what Tandem aims for, or an empty string
 * @param paper the published figure, or an empty string
 */
record BenchTarget(boolean main, String target, String paper) {
    static final BenchTarget DETAIL = new BenchTarget(false, "", "");
    static final BenchTarget MAIN = new BenchTarget(true, "", "");

    static BenchTarget target(String target) {
        return DETAIL.withTarget(target);
    }

    BenchTarget withTarget(String newTarget) {
        return new BenchTarget(main || !newTarget.isEmpty(), newTarget, paper);
    }

    BenchTarget withPaper(String figure) {
        return new BenchTarget(main || !figure.isEmpty(), target, figure);
    }
}
