package io.tandemsim.cli;

import static io.tandemsim.cli.CompiledClientsIT.STEADY;
import static io.tandemsim.cli.Invocation.CHECKOUT;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.csp.internal.adapter.source.SourceProgram;
import io.tandemsim.ets.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** How a program in Java or C# gets started: by Tandem from its source, or by its user. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these tests use env and the Unix launcher")
class SourceProgramsIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"JAVA_8, java, 2 sh\u00f6ps", "MONO, csharp, my shop"})
    void theStarterRunsAsItIsWritten(Platform platform, String name, String stem) throws IOException {
        boolean ascii = !"UTF-8".equals(System.getProperty("sun.jnu.encoding"));
        Path scenario = folder.resolve("a folder").resolve((ascii ? stem.replace('\u00f6', 'o') : stem) + ".yaml");
        tandem("init", "--package", name, scenario).succeeds();

        JsonNode federates = SimPy.run(
                scenario,
                "--set=federates.Workshop.process.environment=" + platform.environment(),
                "--set=federates.Dispatch.process.environment=" + platform.environment());

        // An order comes every 6 minutes, for 9,500 minutes after the warm-up, and weighs from 1 to 5.
        assertThat(federates.at("/Dispatch/blocks/shipped/count").asDouble()).isCloseTo(9500 / 6.0, within(160.0));
        assertThat(federates.at("/Dispatch/blocks/weight shipped/mean").asDouble())
                .isCloseTo(3, within(0.12));
    }

    @Test
    void aJavaProgramMayHaveAPackageAndAJarAndIsCompiledAgainAfterAnEdit() throws IOException {
        String program = """
                package my.shop;
                public class Main {
                    public static void main(String[] arguments) {
                        io.tandemsim.client.Federate federate = io.tandemsim.client.Federate.connect(() -> 0);
                        federate.figure("model", "answer", () -> picocli.CommandLine.ExitCode.USAGE * %d);
                        federate.run(() -> Double.MAX_VALUE, time -> {});
                    }
                }
                """;
        Path jar = Path.of(picocli.CommandLine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath());
        Path scenario = alone("source: [Main.java, '" + jar + "']");

        for (int factor : List.of(3, 21)) {
            Files.writeString(folder.resolve("Main.java"), program.formatted(factor));
            assertThat(SimPy.run(scenario).at("/Shop/blocks/model/answer").asInt())
                    .isEqualTo(2 * factor);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            JAVA | class Main { int size = "7"; } | Main.java:1: error: incompatible types
            JAVA | class Other {}                 | Main.java has no class Main
            MONO | class Main { int size = "7"; } | Main.cs(1,
            """)
    void whatTheCompilerRefusesIsShown(Platform platform, String text, String message) throws IOException {
        Files.writeString(folder.resolve("Main" + platform.ending()), text);

        assertThat(failure("source: Main" + platform.ending() + ", environment: " + platform.environment()))
                .contains("federate Shop failed", message);
    }

    @Test
    void aMissingFileOrCompilerIsNamed() throws IOException {
        assertThat(failure("source: Main.cs")).contains("federate Shop failed", "Main.cs, but there is no such file");

        Files.writeString(folder.resolve("Main.cs"), "");
        assertThat(failure("source: Main.cs, environment: {PATH: '', DOTNET_ROOT: ''}"))
                .contains(
                        "federate Shop failed: cannot compile Main.cs: there is no C# compiler. Install the .NET SDK");
    }

    /** A debugger often starts a program in a folder below its project's. */
    @ParameterizedTest
    @EnumSource(names = {"JAVA", "MONO"})
    void aProgramThatTheUserStartsFindsTheRunThatWaitsForIt(Platform platform) throws Exception {
        List<String> program = compiled(platform);
        Party run = new Party("run", steady(platform), "--attach", "Oven", "--out", folder.resolve("out"));
        run.awaitFile(folder.resolve(".tandem-attach.json"));

        SimPy.output(Files.createDirectories(folder.resolve("bin/Debug")), program);

        assertThat(run.end().succeeds().out()).containsPattern("Shop +done +sink +6");
    }

    @ParameterizedTest
    @EnumSource(names = {"JAVA", "MONO"})
    void aProgramCanAttachByAFile(Platform platform) throws Exception {
        List<String> program = compiled(platform);
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"), STEADY.formatted("{process: {attach: oven.json, settings: {stages: [3]}}}"));
        Party run = new Party("run", scenario, "--out", folder.resolve("out"));

        SimPy.output(folder, program, "oven.json");

        assertThat(run.end().succeeds().out()).containsPattern("Shop +done +sink +6");
    }

    /** The client is copied beside a launcher that builds nothing, as in the archive. */
    @ParameterizedTest
    @EnumSource(names = {"JAVA", "MONO"})
    void aProgramCanStartTandemItself(Platform platform) throws Exception {
        Path home = folder.resolve("my tandem");
        Invocation.copyFromCheckout("clients/(csharp/.*[.]cs|java/target/tandem-client.jar)", home);
        Files.createSymbolicLink(home.resolve("tandem"), Installation.launcher());
        List<String> program = compiled(platform, home.resolve("clients"));
        Path scenario = Files.move(steady(platform), folder.resolve("my shop.yaml"));

        assertThat(SimPy.output(folder, program, scenario.getFileName(), "Oven"))
                .containsPattern("Shop +done +sink +6");
    }

    private List<String> compiled(Platform platform) throws IOException {
        return compiled(platform, CHECKOUT.resolve("clients"));
    }

    private List<String> compiled(Platform platform, Path clients) throws IOException {
        Map<String, String> environment = new HashMap<>();
        Node.parse("environment", platform.environment())
                .entries()
                .forEach(entry ->
                        environment.put(entry.key().name(), entry.value().text()));
        return SourceProgram.read(Node.parse("source", "['" + platform.oven() + "', '" + platform.eventList() + "']"))
                .command(environment, Optional.of(clients));
    }

    private Path steady(Platform platform) throws IOException {
        return Files.writeString(
                folder.resolve("s.yaml"), STEADY.formatted(CompiledClientsIT.oven(platform, "", "stages: [3]")));
    }

    private Path alone(String keys) throws IOException {
        return Files.writeString(
                folder.resolve("s.yaml"), "time: {end: 10}\nfederates: {Shop: {process: {" + keys + "}}}\n");
    }

    private String failure(String keys) throws IOException {
        Invocation run = tandem("run", alone(keys), "--out", folder.resolve("out"));
        assertThat(run.status()).isNotZero();
        return run.err();
    }
}
