package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.filesIn;
import static io.tandemsim.cli.Invocation.scenario;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The product as a user meets it: a fresh clone with nothing built, and real processes. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these tests use the Unix launcher and signals")
class LauncherIT {
    @TempDir
    static Path shared;

    private static Path launcher;

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    @BeforeAll
    static void cloneTheProject() throws Exception {
        Needs.command("git", "git", "--version");
        // What is committed may be behind what is under test, so the clone is of a repository made from the files as
        // they are. In a linked work tree .git is a file, and a copy of it would send these commits to the real
        // repository.
        Path origin = shared.resolve("origin");
        Invocation.copyFromCheckout("(?!\\.git(/|$)|results/|.*target/).*(\\.\\w+|tandem)", origin);
        Path clone = shared.resolve("a checkout");
        for (List<Object> command : List.<List<Object>>of(
                List.of("init"),
                List.of("add", "."),
                List.of(
                        "-c",
                        "user.name=test",
                        "-c",
                        "user.email=test@localhost",
                        "-c",
                        "commit.gpgsign=false",
                        "commit",
                        "-m",
                        "All"),
                List.of("clone", origin.toUri(), clone))) {
            assertThat(new ProcessBuilder(Invocation.words("git", command))
                            .directory(origin.toFile())
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .redirectError(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .waitFor())
                    .as("git " + command)
                    .isZero();
        }
        launcher = clone.resolve("tandem");
    }

    @AfterEach
    void endWhatIsLeft() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void theReadmeCommandBuildsOnceAndRunsFromAnyFolder() throws Exception {
        assertThat(start("", "run", scenario("bicycle-factory")).waitFor())
                .as(this::output)
                .isZero();
        assertThat(output()).containsPattern("BAL +shipped +sink +2,495");
        assertThat(folder.resolve("results/bicycle-factory/summary.json")).exists();

        assertThat(start("", "check", "missing.yaml").waitFor()).isEqualTo(2);
        assertThat(output()).doesNotContain("Building");
    }

    @Test
    void anInterruptedOrKilledRunLeavesEarlierResultsAsTheyWere() throws Exception {
        Path out = folder.resolve("out");
        Object[] quick = {"run", scenario("bicycle-factory"), "--trace", "--out", out, "--end", "500"};
        Object[] endless = {"run", scenario("bicycle-factory"), "--trace", "--out", out, "--event-cost", "1s"};
        assertThat(start("", quick).waitFor()).as(this::output).isZero();
        List<String> files = filesIn(out);
        String summary = Files.readString(out.resolve("summary.json"));
        String trace = Files.readString(out.resolve("trace.csv"));

        Process interrupted = start("", endless);
        awaitTraceParts(out);
        interrupted.destroy();
        assertThat(interrupted.waitFor()).isNotZero();
        assertThat(withoutPartial(out)).isEqualTo(files);

        Process killed = start("", endless);
        awaitTraceParts(out);
        killed.destroyForcibly().waitFor();
        assertThat(out.resolve("summary.json")).hasContent(summary);
        assertThat(out.resolve("trace.csv")).hasContent(trace);

        assertThat(start("", quick).waitFor()).isZero();
        assertThat(withoutPartial(out)).isEqualTo(files);
    }

    @ParameterizedTest
    @CsvSource({"ner,threads", "cmb,threads", "ner,tcp", "cmb,tcp"})
    void aFastSenderCannotFillASmallHeap(String sync, String transport) throws Exception {
        // Unchecked, the source would finish first and leave some 100 MB of interactions waiting.
        Path file = Files.writeString(folder.resolve("flood.yaml"), """
                time: {end: 500000}
                entities: {Part: {}}
                federates:
                  Fast: {model: {in: {type: source, entity: Part, every: 1, to: Slow}}}
                  Slow: {model: {work: {type: station, time: 1, to: out}, out: {type: sink}}}
                links: [{from: Fast, to: Slow, entity: Part, entry: work}]
                """);

        assertThat(start("-Xmx24m", "run", file, "--event-cost", "5us", "--sync", sync, "--transport", transport)
                        .waitFor())
                .as(this::output)
                .isZero();
        assertThat(output()).containsPattern("out +sink +500,000");
    }

    @ParameterizedTest
    @CsvSource({"ner,threads", "sequential,threads", "ner,tcp"})
    void aQueueThatOutgrowsTheHeapIsReportedWithItsFigures(String sync, String transport) throws Exception {
        Path file = Files.writeString(folder.resolve("jam.yaml"), """
                time: {end: 1e11}
                entities: {Part: {}}
                federates:
                  Idle: {model: {}}
                  Jam:
                    model:
                      in: {type: source, entity: Part, every: 1, to: work}
                      work: {type: station, time: 1000, to: out}
                      out: {type: sink}
                """);

        assertThat(start("-Xmx24m", "run", file, "--sync", sync, "--transport", transport)
                        .waitFor())
                .isEqualTo(1);
        assertThat(output())
                .contains("error: out of memory. A queue may be growing")
                .doesNotContain("\tat ");
        // Of each 1000 parts that come, 999 stay in the queue.
        JsonNode jam = StoppedRunTest.partial(folder.resolve("results/jam")).at("/federates/Jam");
        assertThat(jam.at("/blocks/work/queue/max").asDouble())
                .isGreaterThan(10_000)
                .isCloseTo(0.999 * jam.get("until").asDouble(), within(5.0));
    }

    @Test
    void aTerminalShowsProgressAndAPipeDoesNot() throws Exception {
        Needs.command("util-linux's script", "script", "--version");
        String[] run = Invocation.words("run", scenario("bicycle-factory"), "--event-cost", "0.1ms");
        assertThat(start("", (Object[]) run).waitFor()).isZero();
        assertThat(output()).doesNotContain("\r");

        Process terminal = new ProcessBuilder(
                        "script", "-qec", "'" + launcher + "' '" + String.join("' '", run) + "'", "/dev/null")
                .directory(folder.toFile())
                .start();
        started.add(terminal);

        assertThat(new String(terminal.getInputStream().readAllBytes(), UTF_8))
                .containsPattern("\rminute [\\d,]+ of 100,000: \\d+%, about \\d+ s left")
                .containsPattern("\r +\rbicycle-factory: ");
    }

    @Test
    void theProgressLineFitsANarrowTerminal() throws Exception {
        Needs.command("util-linux's script", "script", "--version");
        String[] run = Invocation.words("run", scenario("bicycle-factory"), "--event-cost", "0.1ms");
        Process terminal = new ProcessBuilder(
                        "script",
                        "-qec",
                        "stty cols 30; '" + launcher + "' '" + String.join("' '", run) + "'",
                        "/dev/null")
                .directory(folder.toFile())
                .start();
        started.add(terminal);

        String shown = new String(terminal.getInputStream().readAllBytes(), UTF_8);
        assertThat(shown.substring(0, shown.indexOf("bicycle-factory: ")).split("\r"))
                .filteredOn(line -> line.contains("%"))
                .anyMatch(line -> line.matches("\\d+%, about \\d+ s left *"))
                .allMatch(line -> line.length() < 30);
    }

    private Process start(String javaOptions, Object... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Invocation.words(launcher, List.of(arguments)))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.txt").toFile());
        builder.environment().put("TANDEM_JAVA_OPTS", javaOptions);
        Process process = builder.start();
        started.add(process);
        return process;
    }

    private static List<String> withoutPartial(Path out) throws IOException {
        return filesIn(out).stream().filter(name -> !name.contains(".partial.")).toList();
    }

    private String output() {
        try {
            return Files.readString(folder.resolve("output.txt"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits, within the test's time limit, until a run is under way. */
    private static void awaitTraceParts(Path out) throws IOException, InterruptedException {
        while (filesIn(out).stream()
                .noneMatch(name -> Files.exists(out.resolve(name).resolve("staged-trace.csv.2")))) {
            Thread.sleep(20);
        }
    }
}
