package io.tandemsim.cli.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.cli.internal.jvm.RtiJars;
import io.tandemsim.cli.internal.options.RtiOptions;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.process.ProcessTree;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs the standard federate program of {@link HlaSuite} in processes of its own, on Tandem's RTI or on Portico. */
final class HlaBenchmarkRuns {
    static final int HEAP_MB = 512;

    private static final String PROGRAM = "HlaBenchmark";
    private static final Pattern LISTENING = Pattern.compile("listening .*:(\\d+)\\.");

    /** On two cores Java would have no common pool, and Pitch's client would then start a thread for the answer to every call. */
    private static final String COMMON_POOL = "-Djava.util.concurrent.ForkJoinPool.common.parallelism="
            + Math.max(2, Runtime.getRuntime().availableProcessors() - 1);

    /** A run. The federates are shared evenly among the processes, and the counts are those of one round. */
    record Plan(int federates, int processes, int warmUps, int rounds, int steps, int updates, int pings) {}

    /** The seconds that each part of one round took. */
    record Round(double steps, double updates, double pings) {}

    private final Path classes;
    private final String client;
    private final List<ProcessTree> processes = new ArrayList<>();

    /** Compiles the program. {@code client} is the class path of a Federate Protocol client. */
    HlaBenchmarkRuns(ScratchFolder scratch, String client) throws IOException, InterruptedException {
        this.classes = Files.createDirectory(scratch.file("hla-benchmark"));
        this.client = client;
        // The command, unlike the compiler in this JVM, expands a * in the class path.
        Programs.output(List.of(
                Path.of(JavaCommand.java()).resolveSibling("javac").toString(),
                "-cp",
                client,
                "-d",
                classes.toString(),
                file(".java")));
    }

    /** Tandem's RTI has a process of its own. The client sends without waiting for each answer, as Portico does. */
    List<Round> onTandem(Plan plan) throws IOException, InterruptedException {
        try {
            Process rti = start(JavaCommand.of(
                    List.of("-Xmx" + HEAP_MB + "m"), List.of(), List.of("rti", "--federate-protocol", "0")));
            Matcher address = LISTENING.matcher(lineFrom(rti, "The RTI is listening"));
            if (!address.find()) {
                throw new FederationException("the RTI did not say where it listens");
            }
            discardOutput(rti);
            return run(
                    plan, client, List.of("-DFedPro.connect.port=" + address.group(1), "-DFedPro.asyncUpdates=true"));
        } finally {
            stopAll();
        }
    }

    List<Round> onPortico(Plan plan, RtiJars jars) throws IOException, InterruptedException {
        try {
            return run(
                    plan,
                    jars.paths().stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)),
                    RtiOptions.javaOptions(jars, Map.of("portico.jgroups.responseTimeout", "200")));
        } finally {
            stopAll();
        }
    }

    private List<Round> run(Plan plan, String classPath, List<String> options) throws IOException {
        List<Process> federates = new ArrayList<>();
        int each = plan.federates() / plan.processes();
        // Portico's federates must join one at a time.
        for (int first = 0; first < plan.federates(); first += each) {
            List<String> command = new ArrayList<>(List.of(JavaCommand.java(), "-XX:+UseSerialGC", COMMON_POOL));
            command.addAll(options);
            command.addAll(List.of("-cp", classes + File.pathSeparator + classPath, PROGRAM, file(".xml")));
            IntStream.of(
                            plan.federates(),
                            first,
                            first + each - 1,
                            plan.warmUps() + plan.rounds(),
                            plan.steps(),
                            plan.updates(),
                            plan.pings())
                    .forEach(number -> command.add(Integer.toString(number)));
            federates.add(start(command));
            lineFrom(federates.get(federates.size() - 1), "joined");
        }
        for (Process federate : federates) {
            federate.getOutputStream().write('\n');
            federate.getOutputStream().flush();
        }
        List<Round> rounds = new ArrayList<>();
        while (rounds.size() < plan.warmUps() + plan.rounds()) {
            String[] words = lineFrom(federates.get(0), "seconds").split(" ", -1);
            rounds.add(new Round(
                    Double.parseDouble(words[1]), Double.parseDouble(words[2]), Double.parseDouble(words[3])));
        }
        return rounds.subList(plan.warmUps(), rounds.size());
    }

    private Process start(List<String> command) throws IOException {
        ProcessTree tree = ProcessTree.start(new ProcessBuilder(command).redirectErrorStream(true));
        processes.add(tree);
        return tree.root();
    }

    /** Reads up to a line that begins so. Throws with what the process has printed if it ends first. */
    private static String lineFrom(Process process, String beginning) throws IOException {
        StringBuilder printed = new StringBuilder();
        BufferedReader reader = process.inputReader(UTF_8);
        for (String line = reader.readLine(); line != null; line = reader.readLine()) {
            if (line.startsWith(beginning)) {
                return line;
            }
            printed.append("\n  ").append(line);
        }
        throw new FederationException("a process of the benchmark ended too soon:" + printed);
    }

    /** The RTI logs every join, and would stop if nobody read that. */
    private static void discardOutput(Process process) {
        Daemons.start("benchmark-output", () -> {
            try {
                process.inputReader(UTF_8).transferTo(Writer.nullWriter());
            } catch (IOException stopped) {
                // The run is over.
            }
        });
    }

    private void stopAll() {
        processes.forEach(ProcessTree::kill);
        processes.forEach(ProcessTree::end);
        processes.clear();
    }

    private static String file(String extension) {
        return Installation.file("scenarios/bench/" + PROGRAM + extension).toString();
    }
}
