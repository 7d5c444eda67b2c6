package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.ProgressLine;
import io.tandemsim.csp.Onlooker;
import io.tandemsim.ets.Timeline;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** Tracks how far a run's replications have got, and describes that for the progress line. */
public final class RunProgress {
    private final Timeline time;
    private final AtomicLongArray reached;
    private final long start = System.nanoTime();

    public RunProgress(Timeline time, int replications) {
        this.time = time;
        this.reached = new AtomicLongArray(replications);
    }

    public Onlooker of(int replication) {
        return tick -> reached.lazySet(replication - 1, Math.min(tick, time.end()));
    }

    public String text() {
        return text(Duration.ofNanos(System.nanoTime() - start));
    }

    public String text(Duration elapsed) {
        int count = reached.length();
        int current = IntStream.range(0, count)
                .filter(i -> reached.get(i) < time.end())
                .findFirst()
                .orElse(count - 1);
        double share = IntStream.range(0, count)
                        .mapToDouble(i -> (double) reached.get(i) / time.end())
                        .sum()
                / count;
        return (count > 1 ? "replication " + (current + 1) + " of " + count + ", " : "")
                + (time.unit().isEmpty() ? "time" : time.unit()) + " " + rounded(reached.get(current)) + " of "
                + rounded(time.end()) + ": " + ProgressLine.estimate(share, elapsed);
    }

    private String rounded(long ticks) {
        double units = time.units((double) ticks);
        return Formats.number(time.units((double) time.end()) >= 100 ? (Number) (long) units : (Number) units);
    }
}
