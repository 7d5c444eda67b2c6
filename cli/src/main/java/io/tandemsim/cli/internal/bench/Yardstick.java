package io.tandemsim.cli.internal.bench;

/**
 * What a benchmark's row is held against.
 *
 * @param main whether the row is among those that are printed, and that head the report
 * @param target what Tandem aims for, or nothing
 * @param paper the published figure, or nothing
 */
record Yardstick(boolean main, String target, String paper) {
    static final Yardstick DETAIL = new Yardstick(false, "", "");
    static final Yardstick MAIN = new Yardstick(true, "", "");

    static Yardstick target(String target) {
        return DETAIL.withTarget(target);
    }

    Yardstick withTarget(String aim) {
        return new Yardstick(main || !aim.isEmpty(), aim, paper);
    }

    Yardstick withPaper(String figure) {
        return new Yardstick(main || !figure.isEmpty(), target, figure);
    }
}
