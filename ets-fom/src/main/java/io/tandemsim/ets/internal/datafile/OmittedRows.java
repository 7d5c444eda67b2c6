package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.internal.text.SourceFile;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The rows under a header that are not read as data, and why. */
final class OmittedRows {
    /** Why a row is left out. */
    enum Reason {
        SKIPPED("named by 'skip'", ""),
        HIDDEN("hidden or filtered out", ""),
        UNITS("units", ""),
        REPEATED("the header or a title again", ""),
        RULE("a ruled line", ""),
        COMMENT("a comment", ""),
        EMPTY("no value", ""),
        SUBHEADING("a second row of headings", "this row seems to be part of the header"),
        NOTE("a note", "this row seems to be a note"),
        SUMMARY("a total or a statistic", "this row summarises other rows");

        private final String what;

        /** The warning, for a reason that rests on a guess. */
        private final String warning;

        Reason(String what, String warning) {
            this.what = what;
            this.warning = warning;
        }
    }

    private final Map<Reason, LineSet> lines = new EnumMap<>(Reason.class);

    void add(Reason reason, int line) {
        lines.computeIfAbsent(reason, key -> new LineSet()).add(line);
    }

    /** Warns of the rows that were left out on a guess, unless {@code skip} confirms it. */
    void warn(SourceFile source, DataKeys keys) {
        lines.forEach((reason, omitted) -> {
            String kind = reason == Reason.SUMMARY ? "totals" : "notes";
            if (!reason.warning.isEmpty() && !keys.skips(kind)) {
                source.warnings()
                        .accept(source.at(omitted.first()) + ": " + reason.warning + ", so it is left out"
                                + (omitted.size() > 1 ? " (in all, " + omitted + ")" : "") + ". Add "
                                + DataKeys.add("skip: " + kind) + " to confirm that, or 'keep: "
                                + omitted.first() + "' if it is data");
            }
        });
    }

    List<DataReading.Rows> report() {
        return lines.entrySet().stream()
                .map(entry -> new DataReading.Rows(
                        entry.getKey().what,
                        entry.getValue().size(),
                        entry.getValue().toString()))
                .toList();
    }
}
