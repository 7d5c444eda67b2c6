package io.tandemsim.cli.internal.bench;

import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.results.Sample;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One pipeline of stations with random times, in the emulator and in the simulation libraries that it is compared with: SSJ and SimPy. */
final class BaselineEngines {
    private static final int STATIONS = 30;
    private static final int MEAN_GAP = 10;
    private static final int MEAN_WORK = 8;
    private static final String FEDERATE = "Line";

    /** The figures that each library returns after its seconds. */
    private static final List<String> FIGURES = List.of(
            "out.count",
            "out.time_in_system.mean",
            "m30.utilisation",
            "m30.wait.mean",
            "m30.wait.max",
            "m30.queue.mean");

    private final Method ssj = loadSsj();
    private final List<String> simPy =
            List.of("python3", Installation.file("scenarios/bench/pipeline.py").toString());
    private final boolean hasSimPy;

    BaselineEngines(Subcommand command, boolean withSimPy) throws InterruptedException {
        this.hasSimPy = withSimPy && simPyRuns();
        if (withSimPy && !hasSimPy) {
            command.log("SimPy is left out of this benchmark. To include it, install Python 3 and SimPy.");
        }
    }

    /** The end leaves time for every entity to get through. */
    static String scenario(int entities) {
        StringBuilder text = new StringBuilder("time: {end: " + end(entities)
                + "}\nentities: {Batch: {}}\nfederates:\n  " + FEDERATE + ":\n    model:\n");
        text.append("      in: {type: source, entity: Batch, every: " + exponential(MEAN_GAP) + ", first: 0, count: "
                + entities + ", to: m1}\n");
        for (int i = 1; i <= STATIONS; i++) {
            text.append("      m" + i + ": {type: station, time: " + exponential(MEAN_WORK) + ", to: "
                    + (i < STATIONS ? "m" + (i + 1) : "out") + "}\n");
        }
        return text.append("      out: {type: sink}\n").toString();
    }

    /** The libraries' runs of the scenario that {@code runs} has, by name. */
    Map<String, Bench.TimedRun> beside(CheckedRuns runs, int entities) {
        Map<String, Sample> reference = new Study(runs.reference()).figures();
        List<Double> expected = FIGURES.stream()
                .map(figure ->
                        requireNonNull(reference.get(FEDERATE + "." + figure)).mean())
                .toList();
        Map<String, Bench.TimedRun> timedRuns = new LinkedHashMap<>();
        timedRuns.put("SSJ", () -> {
            double[] figures = runSsj(runs.scenario(), entities);
            runs.require(
                    IntStream.range(0, expected.size())
                            .allMatch(i -> Math.abs(figures[i + 1] - expected.get(i)) <= 1e-6 * expected.get(i)),
                    "SSJ");
            return figures[0];
        });
        if (hasSimPy) {
            // SimPy draws its own numbers. The two sums of work times then differ by chance, with a relative deviation
            // of sqrt(2 / entities).
            timedRuns.put("SimPy", () -> {
                double[] figures = runSimPy(entities);
                runs.require(
                        figures[1] == entities
                                && Math.abs(figures[3] / expected.get(2) - 1) < 5 * Math.sqrt(2.0 / entities),
                        "SimPy");
                return figures[0];
            });
        }
        return timedRuns;
    }

    /** SSJ is given the emulator's own random numbers, so that the two do the same work and must give the same figures. */
    private double[] runSsj(Scenario scenario, int entities) {
        List<DoubleSupplier> work = IntStream.rangeClosed(1, STATIONS)
                .mapToObj(i -> sampler(scenario, MEAN_WORK, "m" + i, "time"))
                .toList();
        try {
            return (double[]) ssj.invoke(
                    null, sampler(scenario, MEAN_GAP, "in", "every"), work, (long) entities, (double) end(entities));
        } catch (ReflectiveOperationException e) {
            throw new FederationException("the SSJ pipeline failed: " + e.getCause(), e);
        }
    }

    private static DoubleSupplier sampler(Scenario scenario, int mean, String block, String use) {
        LongSupplier ticks = Distribution.read(Node.parse("the pipeline", exponential(mean)), scenario.time())
                .sampler(scenario.streams(), List.of("block", FEDERATE, block, use));
        double tick = scenario.time().units(1.0);
        return () -> tick * (double) ticks.getAsLong();
    }

    private double[] runSimPy(int entities) throws IOException, InterruptedException {
        Stream<String> sizes = LongStream.of(STATIONS, entities, end(entities), MEAN_GAP, MEAN_WORK)
                .mapToObj(Long::toString);
        return Stream.of(Programs.output(Stream.concat(simPy.stream(), sizes).toList())
                        .strip()
                        .split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private boolean simPyRuns() throws InterruptedException {
        try {
            return runSimPy(1).length > 0;
        } catch (IOException | FederationException e) {
            return false;
        }
    }

    private static long end(int entities) {
        return (MEAN_GAP + 1L) * entities + 200L * STATIONS;
    }

    private static String exponential(int mean) {
        return "{exponential: {mean: " + mean + "}}";
    }

    /** Loads SSJ's pipeline into this JVM, so that it is as warm as the emulator. */
    private static Method loadSsj() {
        try {
            URL[] jars = {
                Installation.file("examples/target/examples.jar").toUri().toURL(),
                Installation.file("examples/target/lib/ssj-3.3.2.jar").toUri().toURL()
            };
            return new URLClassLoader(jars)
                    .loadClass("io.tandemsim.example.ssj.Pipeline")
                    .getMethod("run", DoubleSupplier.class, List.class, long.class, double.class);
        } catch (ReflectiveOperationException | MalformedURLException e) {
            throw new RefusedException("cannot load the SSJ pipeline: " + e, e);
        }
    }
}
