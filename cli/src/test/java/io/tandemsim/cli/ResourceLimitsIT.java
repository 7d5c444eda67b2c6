package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.filesIn;
import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that are short of disk or of open files, or whose output nobody reads. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these tests use a Unix shell")
class ResourceLimitsIT {
    private static final Path FACTORY = scenario("bicycle-factory");

    @TempDir
    Path folder;

    private Path out;
    private Processes processes;

    @BeforeEach
    void prepare() {
        out = folder.resolve("out");
        processes = new Processes(folder);
    }

    @AfterEach
    void endWhatIsLeft() {
        processes.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"threads", "tcp"})
    void aTraceThatDoesNotFitIsGivenUpAndTheFiguresAreWhole(String transport) throws Exception {
        inShell("run", "ulimit -f 400; exec \"$@\"", "run", FACTORY, "--trace", "--transport", transport, "--out", out);

        processes.assertEnds("run", 1, 60);
        assertThat(processes.output("run"))
                .contains("so the run goes on without it", "error: cannot write the trace: ");
        assertThat(filesIn(out)).contains("report.html").noneMatch(name -> name.contains("trace"));
        tandem("run", FACTORY, "--out", folder.resolve("plain")).succeeds();
        assertThat(summary(out).get("federates"))
                .isEqualTo(summary(folder.resolve("plain")).get("federates"));
    }

    @Test
    void aModelsPrintsThatDoNotFitAreGivenUpToo() throws Exception {
        SimPy.script(folder.resolve("shop.py"), "print('x' * 1000000)\nFederate(env).run()\n");
        Path file =
                SimPy.scenario(folder, "time: {end: 1}\nfederates: {Shop: {process: {command: [python3, shop.py]}}}\n");

        inShell("run", "ulimit -f 400; exec \"$@\"", "run", file, "--out", out);

        processes.assertEnds("run", 1, 60);
        assertThat(processes.output("run")).contains("error: cannot keep what Shop printed: ");
        assertThat(filesIn(out)).contains("summary.json").doesNotContain("Shop.log");
    }

    @Test
    void aTraceNeedsNoOpenFileForEachFederate() throws Exception {
        Path file = Files.writeString(
                folder.resolve("s.yaml"),
                IntStream.range(0, 200)
                        .mapToObj(
                                i -> "  F" + i
                                        + ": {model: {in: {type: source, entity: Part, first: 0, every: 1, to: out}, out: {type: sink}}}\n")
                        .collect(Collectors.joining("", "time: {end: 2}\nentities: {Part: {}}\nfederates:\n", "")));

        inShell("run", "ulimit -n 64; exec \"$@\"", "run", file, "--trace", "--summary-only", "--out", out);

        processes.assertEnds("run", 0, 60);
        // Each federate makes and ends a part at the times 0, 1 and 2.
        assertThat(Files.readAllLines(out.resolve("trace.csv"))).hasSize(1 + 200 * 3 * 2);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullPipeHoldsUpNeitherAnRtiNorAPartner() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Process rti = withFullPipe("rti", FACTORY, "--listen", port);
        Process wheels = withFullPipe("join", FACTORY, "--as", "WPL", "--connect", port, "--out", out);
        try {
            Stream.of("FPL", "BAL")
                    .map(name ->
                            new Party("join", FACTORY, "--as", name, "--connect", port, "--out", folder.resolve(name)))
                    .toList()
                    .forEach(partner -> partner.end().succeeds());

            assertThat(List.of(rti, wheels)).allMatch(Process::isAlive);
            assertThat(new String(rti.getInputStream().readAllBytes(), UTF_8).substring(1 << 16))
                    .contains("WPL has joined", "has reached its end");
            assertThat(new String(wheels.getInputStream().readAllBytes(), UTF_8).substring(1 << 16))
                    .contains("Wrote ");
            assertThat(List.of(rti.waitFor(), wheels.waitFor())).containsOnly(0);
        } finally {
            rti.destroyForcibly();
            wheels.destroyForcibly();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void outputThatCannotBeWrittenIsAnError() throws Exception {
        inShell("schema", "exec \"$@\" > /dev/full", "schema");

        processes.assertEnds("schema", 1, 60);
        assertThat(processes.output("schema")).startsWith("error: cannot write to standard output: ");
    }

    /** A pipe holds 64 KiB. */
    private static Process withFullPipe(Object... arguments) throws IOException {
        return new ProcessBuilder(Invocation.words(
                        "sh", "-c", "head -c 65536 /dev/zero; exec \"$@\"", "sh", Processes.TANDEM, List.of(arguments)))
                .redirectErrorStream(true)
                .start();
    }

    private void inShell(String name, String script, Object... arguments) throws IOException {
        processes.start(name, "sh", "-c", script, "sh", Processes.TANDEM, List.of(arguments));
    }
}
