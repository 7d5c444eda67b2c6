package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tandemsim.cli.internal.jvm.JavaCommand;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tandem's RTI with Pitch's Federate Protocol client for IEEE 1516e, whose jars FEDPRO_CLASSPATH names. */
class PitchClientIT {
    private static final String CLIENT = System.getenv().getOrDefault("FEDPRO_CLASSPATH", "");

    @TempDir
    Path folder;

    private final List<Party> parties = new ArrayList<>();

    @BeforeEach
    void needsTheClient() {
        if (CLIENT.isEmpty()) {
            System.err.println("Skipped a test that needs Pitch's Federate Protocol client in FEDPRO_CLASSPATH.");
        }
        assumeTrue(!CLIENT.isEmpty(), "it needs FEDPRO_CLASSPATH");
    }

    @AfterEach
    void stop() {
        parties.forEach(Party::interrupt);
    }

    @Test
    void theDoctorFindsEveryServiceRight() throws IOException {
        Party rti = new Party("rti", "--federate-protocol", 0);
        parties.add(rti);
        String port = rti.awaitOutput("federates on \\S+:(\\d+)\\. ").group(1);

        Invocation doctor = tandem(
                "doctor",
                jars().map(jar -> "--rti-jar=" + jar).toList(),
                "--rti-setting",
                "FedPro.connect.port=" + port);

        assertThat(doctor.succeeds().out().lines().filter(line -> line.startsWith("  ")))
                .hasSize(11)
                .allMatch(line -> line.endsWith(" ok"));
    }

    @Test
    void theFrameLineJoinsTheFactory() throws IOException, InterruptedException {
        Path scenario = scenario("external/scenario");
        tandem("fom", "write", scenario, "--out", folder).succeeds();
        Party rti = Party.rti(scenario, "--federate-protocol", 0);
        parties.addAll(List.of(rti, rti.join(scenario, "WPL", folder), rti.join(scenario, "BAL", folder)));

        Process line = new ProcessBuilder(Invocation.words(
                        JavaCommand.java(),
                        "-DFedPro.connect.port="
                                + rti.awaitOutput("can join on \\S+:(\\d+)\\R").group(1),
                        "-cp",
                        CLIENT,
                        scenario.resolveSibling("FrameLine.java"),
                        folder.resolve("FOM.xml")))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("FPL.log").toFile())
                .start();
        try {
            parties.forEach(party -> party.end().succeeds());
            assertThat(line.waitFor())
                    .as(Files.readString(folder.resolve("FPL.log")))
                    .isZero();
        } finally {
            line.destroyForcibly();
        }

        assertThat(ReferenceScenariosTest.exits(folder.resolve("BAL")))
                .isEqualTo(ReferenceScenariosTest.reference("bicycle-factory"));
    }

    /** The jars of the class path, in which an entry may be a folder followed by *. */
    private static Stream<Path> jars() throws IOException {
        List<Path> jars = new ArrayList<>();
        for (String entry : CLIENT.split(File.pathSeparator, -1)) {
            if (entry.endsWith("*")) {
                Path lib = Path.of(entry.substring(0, entry.length() - 1));
                Invocation.filesIn(lib).forEach(name -> jars.add(lib.resolve(name)));
            } else {
                jars.add(Path.of(entry));
            }
        }
        return jars.stream().filter(jar -> jar.toString().endsWith(".jar"));
    }
}
