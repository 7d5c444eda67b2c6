package io.tandemsim.dtss;

import java.util.Map;
import java.util.TreeMap;

/**
 * Looks at what a {@link Logger} hears. A class that a scenario names has a public constructor that takes the logger's
 * {@link Context}, through which it writes to the log.
 */
public interface Analyser {
    /** Is shown each issue, in the logger's first increment after it has landed. */
    void analyse(long frame, Issue issue);

    /** Is called after the last frame. */
    default void conclude() {}

    /** Logs each issue's title and text. */
    static Analyser transcript(Context context) {
        return (frame, issue) -> context.log(issue.category() + " " + issue.name() + ": " + issue.text());
    }

    /** Logs, at the end, how many issues each title had. */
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
