package io.tandemsim.dtss;

import java.util.Map;
import java.util.TreeMap;

/**
 * Analyses the issues that a {@link Logger} receives. It is called within the logger's own calls, so by one thread at a
 * time, though not always the same thread.
 *
 * <p>An analyser class that a scenario names needs a public constructor that takes the logger's {@link Context},
 * through which the analyser writes to the log.
 */
public interface Analyser {
    /** Called for each issue, in the logger's first increment after the issue was delivered. */
    void analyse(long frame, Issue issue);

    /** Called once, after the last frame. */
    default void conclude() {}

    /** An analyser that logs each issue's title and text. */
    static Analyser transcript(Context context) {
        return (frame, issue) -> context.log(issue.category() + " " + issue.name() + ": " + issue.text());
    }

    /** An analyser that logs, at the end, how many issues each title had. */
    static Analyser counts(Context context) {
        Map<String, Long> counts = new TreeMap<>();
        return new Analyser() {
            @Override
            public void analyse(long frame, Issue issue) {
                counts.merge(issue.category() + " " + issue.name(), 1L, Long::sum);
            }

            @Override
            public void conclude() {
                counts.forEach((title, count) -> context.log("issues of " + title + ": " + count));
            }
        };
    }
}
