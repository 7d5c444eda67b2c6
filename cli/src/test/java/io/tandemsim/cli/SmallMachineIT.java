package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The launcher as in a bare container: with a heap of 256 MB, and without the user's locale. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these tests use the Unix launcher")
class SmallMachineIT {
    private static final String SHOP = "time: {end: 10}\nfederates: {Shop: {model: {}}}\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"s.yaml", "s.json"})
    void aFileWithTooManyValuesIsRefusedBeforeItFillsTheHeap(String name) throws Exception {
        Files.writeString(folder.resolve(name), "{\"signals\": [" + "1, ".repeat(5_000_000) + "1]}");

        assertThat(shell("\"$0\" check " + name, Map.of()))
                .contains("error: " + name + ":1: the file holds more than 5000000 values");
    }

    @Test
    void aVeryLongCommentIsRead() throws Exception {
        Files.writeString(folder.resolve("s.yaml"), "# " + "x".repeat(8 << 20) + "\n" + SHOP);

        assertThat(shell("\"$0\" check s.yaml", Map.of())).contains("s is valid");
    }

    @Test
    void aFileThatIsTooLargeForTheHeapIsNamed() throws Exception {
        Files.writeString(folder.resolve("s.json"), "{\"signals\": [" + "1, ".repeat(1_000_000) + "1]}");

        assertThat(shell("\"$0\" check s.json", Map.of("TANDEM_JAVA_OPTS", "-Xmx32m")))
                .contains("error: s.json: there is too little memory to read this file");
    }

    /** The shell spells the file's name, so that the test's own locale does not matter. */
    @ParameterizedTest
    @CsvSource({"C, C", "xx_XX.UTF-8, xx_XX.UTF-8", "C.UTF-8, xx_XX.UTF-8"})
    void textSurvivesALocaleThatIsNotInstalled(String language, String dates) throws Exception {
        Files.writeString(folder.resolve("s.yaml"), """
                time: {end: 10}
                federates:
                  Plant:
                    process:
                      command: [sh, -c, 'printf "%s %s" "$1" "$TOWN" > got.txt', sh, \u0417\u0430\u0432\u043e\u0434]
                      environment: {TOWN: M\u00fcnchen}
                """);

        shell(
                "file=$(printf 'm\\303\\274nchen.yaml'); mv s.yaml \"$file\"; \"$0\" run \"$file\" --out out; rm \"$file\"",
                Map.of("LANG", language, "LC_TIME", dates));

        assertThat(Files.readString(folder.resolve("got.txt")))
                .isEqualTo("\u0417\u0430\u0432\u043e\u0434 M\u00fcnchen");
    }

    /** Runs a script in which {@code $0} is the launcher, and returns what it printed. */
    private String shell(String script, Map<String, String> environment) throws IOException, InterruptedException {
        Path output = folder.resolve("output.txt");
        ProcessBuilder builder = new ProcessBuilder(
                        "sh",
                        "-c",
                        script,
                        Invocation.CHECKOUT.resolve("cli/bin/tandem").toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("LC_"));
        builder.environment().put("TANDEM_JAVA_OPTS", "-Xmx256m");
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(100, TimeUnit.SECONDS))
                    .as("it has ended")
                    .isTrue();
            return Files.readString(output);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
