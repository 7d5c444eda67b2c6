package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.jaamsim.JaamSimJar;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** {@code tandem bench jaamsim}. */
@Command(
        name = "jaamsim",
        sortOptions = false,
        description =
                "Time a JaamSim model as one federate, and cut in two, against the same model in plain JaamSim, as"
                        + " whole commands. JAAMSIM_HOME must name JaamSim's jar or its folder.")
final class JaamSimSuite extends Suite {
    private static final String FOLDER = "scenarios/bench/jaamsim";
    private static final int HOURS = 4000;
    private static final String PLAIN = "plain JaamSim";
    private static final String WHOLE = "one federate";
    private static final String CUT = "two federates";
    private static final String HALVES = "two plain runs of half the length, at once";

    @Override
    List<Step> plan(Bench bench) {
        JaamSimJar jar = JaamSimJar.installed()
                .orElseThrow(() -> new RefusedException(
                        "this suite needs JaamSim. Set " + JaamSimJar.HOME + " to its jar, or to that jar's folder"));
        return List.of(() -> time(bench, jar, quick ? HOURS / 80 : HOURS));
    }

    private static void time(Bench bench, JaamSimJar jar, int hours) throws IOException, InterruptedException {
        Path folder = copyModels(bench);
        List<String> plain = plain(jar, folder.resolve("plain.cfg"), hours);
        List<List<String>> halves = List.of(
                plain(jar, folder.resolve("first.cfg"), hours / 2),
                plain(jar, folder.resolve("second.cfg"), hours / 2));
        Set<List<String>> answers = new HashSet<>();
        Map<String, Bench.TimedRun> runs = new LinkedHashMap<>();
        runs.put(PLAIN, () -> seconds(plain, folder, answers));
        runs.put(WHOLE, () -> seconds(tandem(folder, "whole.yaml", hours), folder, answers));
        runs.put(CUT, () -> seconds(tandem(folder, "cut.yaml", hours), folder, answers));
        runs.put(HALVES, () -> secondsTogether(halves, folder));
        BenchRow.Point point = BenchRow.Point.of("JaamSim " + jar.release(), "hours", hours);
        Map<String, List<Double>> seconds = bench.timeEachWithoutWarmUp(point, runs);
        if (answers.size() != 1 || answers.contains(List.of())) {
            throw new FederationException("the federations' queue times are not plain JaamSim's: " + answers);
        }
        seconds.forEach((name, times) ->
                bench.add(new BenchRow(point, "whole command, " + name, "s", times, BenchTarget.MAIN)));
        Map<String, BenchTarget> targets =
                Map.of(WHOLE, BenchTarget.target("1.2 or less"), CUT, BenchTarget.target("less than 1"));
        for (String name : List.of(WHOLE, CUT, HALVES)) {
            bench.ratio(
                    point,
                    name + ", time against " + PLAIN,
                    seconds.get(name),
                    seconds.get(PLAIN),
                    targets.getOrDefault(name, BenchTarget.MAIN));
        }
    }

    /** Plain JaamSim gets the garbage collector that Tandem's launcher chooses, which is the quicker one for it too. */
    private static List<String> plain(JaamSimJar jar, Path model, int hours) throws IOException {
        Files.writeString(model, "Include whole.cfg\nSimulation RunDuration { " + hours + " h }\n");
        return List.of(
                JavaCommand.java(), "-XX:+UseSerialGC", "-jar", jar.file().toString(), model.toString(), "-headless");
    }

    /** Shows what a second core is worth on this machine, when two halves of the work need not agree on anything. */
    private static double secondsTogether(List<List<String>> commands, Path folder)
            throws IOException, InterruptedException {
        double seconds = Programs.secondsTogether(commands);
        takeQueueTimes(folder);
        return seconds;
    }

    /** JaamSim writes its reports beside the models, so they are run from a copy. */
    private static Path copyModels(Bench bench) throws IOException {
        Path folder = Files.createDirectories(bench.scratch.file("jaamsim").toAbsolutePath());
        for (Path file : filesIn(Installation.file(FOLDER + "/whole.cfg").resolveSibling(""))) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
        return folder;
    }

    private static List<String> tandem(Path folder, String scenario, int hours) {
        return List.of(
                Installation.launcher().toString(),
                "run",
                folder.resolve(scenario).toString(),
                "--set",
                "time.end=" + hours * 3600L,
                "--out",
                folder.resolve("results").toString());
    }

    /** Times a command, and adds its queue times to {@code answers}. */
    private static double seconds(List<String> command, Path folder, Set<List<String>> answers)
            throws IOException, InterruptedException {
        double seconds = Programs.seconds(command);
        answers.add(takeQueueTimes(folder));
        return seconds;
    }

    /** Reads the mean time in each queue from the reports that JaamSim wrote, and deletes them. */
    private static List<String> takeQueueTimes(Path folder) throws IOException {
        List<String> rows = new ArrayList<>();
        for (Path file : filesIn(folder)) {
            if (file.toString().endsWith(".rep")) {
                rows.addAll(Files.readAllLines(file));
                Files.delete(file);
            }
        }
        rows.removeIf(row -> !row.contains("\tAverageQueueTime\t"));
        Collections.sort(rows);
        return rows;
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }
}
