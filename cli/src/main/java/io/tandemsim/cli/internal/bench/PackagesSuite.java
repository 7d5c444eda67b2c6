package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.files.Pythons;
import io.tandemsim.csp.FederationException;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tandem bench packages}. */
@Command(
        name = "packages",
        sortOptions = false,
        description = "Time a SimPy model in two federates against the same model in plain SimPy, as whole commands.")
final class PackagesSuite extends Suite {
    private static final String SCRIPT = "scenarios/bench/workshops.py";
    private static final List<String> SITES = List.of("East", "West");

    /**
     * Two workshops that pass jobs to each other.
     *
     * @param end how long the run is; about one job crosses between the workshops in each unit of time
     * @param stations how many stations a job visits in one workshop
     * @param travel the time between the workshops, which is the lookahead
     * @param rounds how many times a job goes through a workshop before it crosses
     */
    private record Model(
            String name, int end, int stations, int rounds, String travel, boolean speedUp, String target) {}

    private static final List<Model> MODELS = List.of(
            new Model("generous lookahead", 100_000, 3, 1, "100", false, "1.5 or less"),
            new Model("almost no lookahead", 100_000, 3, 1, "0.001", false, "6 or less"),
            new Model("few transfers", 3_000, 3, 400, "100", true, "1.7 or more"));

    @Option(
            names = "--python",
            paramLabel = "COMMAND",
            description = "The Python to use. Default: the first on the PATH that has SimPy.")
    @Nullable
    String python;

    @Override
    List<Step> plan(Bench bench) throws InterruptedException {
        String command = python != null
                ? python
                : Pythons.withSimPy().orElseThrow(() -> new RefusedException("this suite needs Python 3 with SimPy"));
        List<Step> steps = new ArrayList<>();
        MODELS.forEach(model -> steps.add(() -> time(bench, command, model)));
        steps.add(() -> ceiling(bench, command));
        return steps;
    }

    /** Two cores that share hardware do less than twice the work of one, and no federation can gain more than they do. */
    private void ceiling(Bench bench, String command) throws IOException, InterruptedException {
        List<String> plain =
                List.of(command, Installation.file(SCRIPT).toString(), "3", "1", quick ? "1000" : "40000", "100");
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        runs.put("one after the other", () -> 2 * Programs.seconds(plain));
        runs.put("both at once", () -> Programs.secondsTogether(List.of(plain, plain)));
        BenchRow.Point point = BenchRow.Point.of("plain SimPy", "copies", 2);
        Map<String, List<Double>> seconds = bench.timeEachWithoutWarmUp(point, runs);
        bench.ratio(
                point,
                "this machine's best speed-up",
                seconds.get("one after the other"),
                seconds.get("both at once"),
                BenchTarget.MAIN);
    }

    private void time(Bench bench, String command, Model model) throws IOException, InterruptedException {
        int end = quick ? model.end() / 50 : model.end();
        List<String> script = List.of(
                command,
                Installation.file(SCRIPT).toString(),
                Integer.toString(model.stations()),
                Integer.toString(model.rounds()));
        Path scenario = Files.writeString(bench.scratch.file("workshops.yaml"), scenario(script, end, model.travel()));
        Path out = bench.scratch.file("workshops");
        Set<String> answers = new HashSet<>();
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        runs.put("plain SimPy", () -> {
            long start = System.nanoTime();
            answers.add(Programs.output(Stream.concat(script.stream(), Stream.of(Integer.toString(end), model.travel()))
                            .toList())
                    .strip());
            return (System.nanoTime() - start) / 1e9;
        });
        runs.put("tandem run", () -> {
            double seconds = Programs.seconds(Programs.tandem("run", scenario, "--out", out));
            StringJoiner printed = new StringJoiner(System.lineSeparator());
            for (String site : SITES) {
                printed.add(Files.readString(out.resolve(site + ".log")).strip());
            }
            answers.add(printed.toString());
            return seconds;
        });
        BenchRow.Point point = BenchRow.Point.of(model.name(), "travel", model.travel());
        Map<String, List<Double>> seconds = bench.timeEachWithoutWarmUp(point, runs);
        if (answers.size() != 1) {
            throw new FederationException(
                    "with " + model.name() + ", the federation's figures are not plain SimPy's: " + answers);
        }
        seconds.forEach((name, times) ->
                bench.add(new BenchRow(point, "whole command, " + name, "s", times, BenchTarget.MAIN)));
        List<Double> plain = seconds.get("plain SimPy");
        List<Double> cut = seconds.get("tandem run");
        if (model.speedUp()) {
            bench.ratio(point, "speed against plain SimPy", plain, cut, BenchTarget.target(model.target()));
        } else {
            bench.ratio(point, "time against plain SimPy", cut, plain, BenchTarget.target(model.target()));
        }
    }

    private static String scenario(List<String> script, int end, String travel) {
        String command =
                script.stream().map(word -> "'" + word.replace("'", "''") + "'").collect(Collectors.joining(", "));
        return """
                time: {end: %d}
                entities: {Job: {number: int, weight: double}}
                federates:
                  East: {process: {command: [%s]}}
                  West: {process: {command: [%s]}}
                links:
                  - {from: East, to: West, entity: Job, entry: gate, travel: %s}
                  - {from: West, to: East, entity: Job, entry: gate, travel: %s}
                """.formatted(end, command, command, travel, travel);
    }
}
