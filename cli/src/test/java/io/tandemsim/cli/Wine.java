package io.tandemsim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A Windows JVM under Wine, with a prefix of its own and a network that has nothing but loopback. */
final class Wine {
    private static final String JAVA_HOME = System.getenv("WINDOWS_JAVA_HOME");

    /** The command that starts the Windows JVM. */
    static final List<Object> JAVA =
            List.of("wine", JAVA_HOME + "/bin/java.exe", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");

    static final Path JAR = Path.of("target/tandem.jar").toAbsolutePath();

    private final Path folder;

    /** Holds the network namespace. */
    private final Process network;

    /** Starts Wine's server. Commands run in {@code folder}. Without Wine, the test is skipped. */
    Wine(Path folder) throws Exception {
        Needs.that(JAVA_HOME != null, "a Windows JVM in WINDOWS_JAVA_HOME");
        Needs.command("Wine", "sh", "-c", "command -v wine");
        Needs.command("the right to make a network namespace", "unshare", "--net", "true");
        this.folder = folder;
        network = new ProcessBuilder("unshare", "--net", "sh", "-c", "ip link set lo up && echo && exec sleep 900")
                .start();
        assertThat(network.getInputStream().read()).isPositive();
        run("sh", "-c", "mkdir \"$WINEPREFIX\" && wineserver --persistent=600").succeeds();
    }

    Invocation tandem(Object... arguments) throws Exception {
        return run(JAVA, "-jar", JAR, List.of(arguments));
    }

    Invocation run(Object... command) throws Exception {
        Path output = Files.createTempFile(folder, "output", ".txt");
        Process process = start(output, command);
        try {
            assertThat(process.waitFor(200, TimeUnit.SECONDS))
                    .as("it has ended")
                    .isTrue();
            String text = new String(Files.readAllBytes(output), UTF_8);
            return new Invocation(process.exitValue(), text, text);
        } finally {
            process.destroyForcibly();
        }
    }

    /** Starts a command that has {@code tandem.cmd} on its PATH. */
    Process start(Path output, Object... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Invocation.words("nsenter", "--net", "--target", network.pid(), List.of(command)))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        Map<String, String> environment = builder.environment();
        environment.put("WINEPREFIX", folder.resolve("prefix").toString());
        environment.put("WINEDEBUG", "-all");
        environment.put("WINEDLLOVERRIDES", "mscoree,mshtml=");
        environment.put("WINEPATH", windowsPath(Invocation.CHECKOUT.resolve("cli/bin")));
        environment.put("JAVA_HOME", windowsPath(Path.of(JAVA_HOME)));
        return builder.start();
    }

    void stop() throws Exception {
        run("sh", "-c", "wineserver --kill; wineserver --wait");
        network.destroyForcibly();
    }

    static String windowsPath(Path path) {
        return "Z:" + path.toAbsolutePath().toString().replace('/', '\\');
    }
}
