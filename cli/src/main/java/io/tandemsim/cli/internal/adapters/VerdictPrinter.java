package io.tandemsim.cli.internal.adapters;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.csp.Verdict;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Prints each trial's verdict as it arrives, and then a summary. */
final class VerdictPrinter implements Consumer<Verdict> {
    private final PrintWriter out;
    private final List<Verdict.Kind> kinds = new ArrayList<>();

    VerdictPrinter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void accept(Verdict verdict) {
        kinds.add(verdict.kind());
        String word = switch (verdict.kind()) {
            case PASSED -> "ok       ";
            case FAILED -> "FAILED   ";
            case NOT_TRIED -> "not tried";
        };
        out.println(word + "  " + verdict.trial() + (verdict.detail().isEmpty() ? "" : ": " + verdict.detail()));
        out.flush();
    }

    /** Prints the last line, and returns the exit status. */
    int printSummary() {
        int failed = Collections.frequency(kinds, Verdict.Kind.FAILED);
        out.println(Collections.frequency(kinds, Verdict.Kind.PASSED) + " of " + Formats.count(kinds.size(), "trial")
                + " passed.");
        return failed == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
    }
}
