package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.filesIn;
import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What differs on Windows: access lists, batch files, files that are open, and ending a child process. */
@EnabledOnOs(OS.LINUX)
class WindowsIT {
    private static final Path FACTORY = scenario("bicycle-factory");
    private static final String CLASS_PATH =
            Wine.windowsPath(Wine.JAR) + ";" + Wine.windowsPath(Path.of("target/test-classes"));

    @TempDir
    static Path folder;

    private static Wine wine;

    /** Runs a command while it has a file open as a spreadsheet would, so that the file cannot be renamed. */
    static final class WithFileOpen {
        private WithFileOpen() {}

        public static void main(String[] arguments) throws IOException {
            try (InputStream open = new FileInputStream(arguments[0])) {
                open.read();
                Tandem.main(Arrays.copyOfRange(arguments, 1, arguments.length));
            }
        }
    }

    /** A program that never connects, and adds to a file for as long as it lives. */
    static final class Busy {
        private Busy() {}

        public static void main(String[] arguments) throws Exception {
            try (FileOutputStream alive = new FileOutputStream("alive")) {
                while (true) {
                    alive.write('.');
                    Thread.sleep(50);
                }
            }
        }
    }

    @BeforeAll
    static void startWine() throws Exception {
        wine = new Wine(folder);
    }

    @AfterAll
    static void stopWine() throws Exception {
        if (wine != null) {
            wine.stop();
        }
    }

    /** Wine keeps an access list as POSIX permissions, and gives the user's own rights to the user's group too. */
    @Test
    void credentialsAreForTheirOwnerOnly() throws Exception {
        wine.tandem("credentials", FACTORY, "--out", "keys").succeeds();

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("keys/WPL.credentials"))))
                .matches("rw....---");
    }

    @Test
    void tandemWorksAsACommand() throws Exception {
        Files.copy(FACTORY, folder.resolve("R&D.yaml"));
        Files.writeString(
                folder.resolve("socket.yaml"),
                Files.readString(FACTORY)
                        .replaceFirst(
                                "(?s)  WPL:.*?  FPL:",
                                "  WPL: {process: {command: [tandem, emulate, R&D.yaml], notice: 20}}\n  FPL:"));
        tandem("run", FACTORY, "--end", 500, "--out", folder.resolve("plain")).succeeds();

        wine.tandem("run", "socket.yaml", "--end", 500, "--summary-only", "--out", "socket")
                .succeeds();

        assertThat(summary(folder.resolve("socket")).at("/federates/BAL"))
                .isEqualTo(summary(folder.resolve("plain")).at("/federates/BAL"));
    }

    @Test
    void aTableThatIsOpenLeavesTheEarlierResultsWholeAndTheNewOnesBesideThem() throws Exception {
        Path out = folder.resolve("open");
        tandem("run", FACTORY, "--end", 100, "--out", out).succeeds();
        List<String> files = filesIn(out);
        String figures = Files.readString(out.resolve("figures.csv"));

        Invocation run = wine.run(
                Wine.JAVA,
                "-cp",
                CLASS_PATH,
                WithFileOpen.class.getName(),
                "open/links.csv",
                "run",
                FACTORY,
                "--end",
                500,
                "--out",
                "open");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains(
                        "links.csv is open in another program",
                        "error: cannot replace open\\links.csv",
                        "open in a spreadsheet",
                        "open\\new-1");
        assertThat(summary(out).at("/time/end").asInt()).isEqualTo(100);
        assertThat(out.resolve("figures.csv")).hasContent(figures);
        assertThat(filesIn(out)).containsAll(files).hasSize(files.size() + 1);
        assertThat(filesIn(out.resolve("new-1"))).isEqualTo(files);
        assertThat(summary(out.resolve("new-1")).at("/time/end").asInt()).isEqualTo(500);
    }

    @Test
    void aProgramEndsWhenTandemIsKilled() throws Exception {
        Files.writeString(
                folder.resolve("busy.yaml"),
                "time: {end: 1}\nfederates: {Shop: {process: {command: ['%s', -cp, '%s', '%s']}}}\n"
                        .formatted(
                                Wine.windowsPath(Path.of(Wine.JAVA.get(1).toString())),
                                CLASS_PATH,
                                Busy.class.getName()));
        File alive = folder.resolve("alive").toFile();
        Process run = wine.start(folder.resolve("busy.txt"), Wine.JAVA, "-jar", Wine.JAR, "run", "busy.yaml");
        while (alive.length() < 10) {
            assertThat(run.waitFor(50, TimeUnit.MILLISECONDS))
                    .as(Files.readString(folder.resolve("busy.txt")))
                    .isFalse();
        }

        run.destroyForcibly().waitFor();

        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        for (long length = 0; length < alive.length(); Thread.sleep(1500)) {
            assertThat(deadline - System.nanoTime()).as("the time left").isPositive();
            length = alive.length();
        }
    }
}
