package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.bench.relay.DelayRelay;
import io.tandemsim.cli.internal.results.Sample;
import io.tandemsim.cli.internal.results.SavedResult;
import io.tandemsim.csp.FederationException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs a scenario as two partners do, with a new JVM for the RTI and for each federate. One federate is at the far end of a slow link. */
final class PartnerRuns {
    /** @param running the seconds from the common start to the end, which leave out start-up and joining */
    record Timing(double wholeCommands, double running) {}

    private final Bench bench;
    private final Path file;
    private final List<String> federates;

    PartnerRuns(Bench bench, Path file, List<String> federates) {
        this.bench = bench;
        this.file = file;
        this.federates = federates;
    }

    /** Runs the partners, and checks that they give the figures of one sequential run. */
    Timing run(String far, Duration roundTrip, int replications) throws IOException, InterruptedException {
        int port = Programs.freePort();
        String count = "--replications=" + replications;
        long start = System.nanoTime();
        try (DelayRelay relay = new DelayRelay(port, roundTrip)) {
            Stream<List<String>> joins = federates.stream()
                    .map(name -> Programs.tandem(
                            "join",
                            file,
                            count,
                            "--as",
                            name,
                            "--connect",
                            name.equals(far) ? relay.port() : port,
                            "--out",
                            folder(name)));
            Programs.runTogether(Stream.concat(Stream.of(Programs.tandem("rti", file, count, "--listen", port)), joins)
                    .toList());
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        List<SavedResult> results =
                federates.stream().map(this::folder).map(SavedResult::read).toList();
        Map<SavedResult.Key, Sample> figures = new HashMap<>();
        results.forEach(result -> figures.putAll(result.figures()));
        Programs.output(
                Programs.tandem("run", file, count, "--sync=sequential", "--summary-only", "--out", folder("(all)")));
        if (!figures.equals(SavedResult.read(folder("(all)")).figures())) {
            throw new FederationException(
                    "in " + bench.currentPoint() + ", the partners did not give the sequential result");
        }
        return new Timing(
                seconds,
                results.stream().mapToDouble(SavedResult::wallSeconds).max().orElseThrow());
    }

    private Path folder(String federate) {
        return bench.scratch.file("partner-" + federate);
    }
}
