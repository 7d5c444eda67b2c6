package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Simul8 adapter through real JACOB, on a Windows JVM under Wine, against the COM server in {@code stand-in}. */
class Simul8IT {

    /** The stand-in ends simultaneous work in file order, and the emulator ends the longer first. */
    private static final String WHEELS =
            "clock 1 1440 7\nstart Raw 0 20 Size 26\nwork rework 30 Done\nwork Raw 20 Done\n";

    @TempDir
    static Path folder;

    private static Wine wine;

    @BeforeAll
    static void installStandIn() throws Exception {
        Needs.command("MinGW", "sh", "-c", "command -v x86_64-w64-mingw32-widl");
        wine = new Wine(folder);
        wine.run(Path.of("src/test/stand-in/install").toAbsolutePath(), folder).succeeds();
    }

    @AfterAll
    static void stopWine() throws Exception {
        if (wine != null) {
            wine.stop();
        }
    }

    @Test
    void aFederationWithFeedbackHasTheEmulatorsExitsAndHoldsFewReferences() throws Exception {
        Path emulated = Files.writeString(folder.resolve("emulated.yaml"), bicycles());
        tandem("run", emulated, "--trace", "--out", folder.resolve("emulated")).succeeds();

        onWindows("run", factory(WHEELS, "created: Born"), "--trace", "--out", "simul8")
                .succeeds();

        assertThat(ReferenceScenariosTest.exits(folder.resolve("simul8")))
                .hasSizeGreaterThan(30)
                .isEqualTo(ReferenceScenariosTest.exits(folder.resolve("emulated")));
        assertThat(summary(folder.resolve("simul8")).at("/federates/BAL"))
                .isEqualTo(summary(folder.resolve("emulated")).at("/federates/BAL"));
        JsonNode results = summary(folder.resolve("simul8")).at("/federates/WPL/blocks/Simul8");
        // A wheel every 20 from 0 to 1500. The references are to the two queues and to the result itself.
        assertThat(results.get("Raw").asInt()).isEqualTo(76);
        assertThat(results.get("references").asInt()).isEqualTo(3);
    }

    @Test
    void theCaseStudyShipsWhatItsTimesImply() throws Exception {
        Files.copy(scenario("simul8/case-study"), folder.resolve("case-study.yaml"));
        Files.writeString(folder.resolve("producer-a.s8"), "start Orders 0 20 maker 1\nwork Orders 15 Done\n");
        Files.writeString(folder.resolve("producer-b.s8"), "start Orders 0 30 maker 2\nwork Orders 25 Done\n");
        Files.writeString(folder.resolve("consumer.s8"), "work Arrivals 10 Shipped\n");

        onWindows("run", "case-study.yaml", "--end", 120, "--trace", "--out", "study", "--debug")
                .succeeds();

        // Parts arrive at 45, 65, 85 and 105 from A, and at 70 and 100 from B. Each then needs the consumer for 10.
        assertThat(Files.readAllLines(folder.resolve("study/trace.csv")))
                .filteredOn(row -> row.contains(",exit,"))
                .containsExactly(
                        "55,Consumer,Shipped,exit,Part,ProducerA#1,,maker=1",
                        "75,Consumer,Shipped,exit,Part,ProducerA#2,,maker=1",
                        "85,Consumer,Shipped,exit,Part,ProducerB#1,,maker=2",
                        "95,Consumer,Shipped,exit,Part,ProducerA#3,,maker=1",
                        "110,Consumer,Shipped,exit,Part,ProducerB#2,,maker=2",
                        "120,Consumer,Shipped,exit,Part,ProducerA#4,,maker=1");
    }

    @Test
    void theKitAndTheCheckPass() throws Exception {
        Files.copy(scenario("conformance/simul8"), folder.resolve("kit.yaml"));
        Files.writeString(folder.resolve("kit.s8"), "work in 0.75 Parts\nstart Pulses 10 10\n");

        assertThat(onWindows("conform", "kit.yaml").out()).contains("7 of 7 trials passed.");
        Files.writeString(folder.resolve("check.s8"), "work in 0.75 Parts\nrandom Orders 20\n");
        assertThat(onWindows("simul8", "check", "check.s8", "--entry", "in", "--exit", "Parts")
                        .out())
                .contains(
                        "unit: minute, clock: {hours: 8, days: 5}",
                        "special labels do: Quantity",
                        "16 of 16 trials passed.");
    }

    @Test
    void aModelOnAWorkingWeekIsRefusedUntilItsHoursAreGivenAndThenWaitsForTheMorning() throws Exception {
        Files.writeString(folder.resolve("office.s8"), "work \u0141\u00f3d\u017a 60 Z\u00fcrich\nrandom Calls 20\n");
        Files.writeString(folder.resolve("office.yaml"), """
                time: {unit: minute, end: 10200, resolution: 1, warmup: 1471}
                entities: {Form: {}}
                federates:
                  Post: {model: {post: {type: source, entity: Form, first: 449, every: 3500, to: Office}}}
                  Office: {simul8: {model: office.s8, stream: 30000, exits: {Z\u00fcrich: {entity: Form}}}}
                links: [{from: Post, to: Office, entity: Form, entry: \u0141\u00f3d\u017a, travel: 1}]
                """);
        String hours = "--set=federates.Office.simul8.clock={hours: 8, days: 5}";

        assertThat(onWindows("run", "office.yaml", "--out", "office").out())
                .contains("set 'clock: {hours: 8, days: 5}'");
        onWindows("run", "office.yaml", hours, "--replication=2", "--trace", "--out", "office")
                .succeeds();

        // Time 0 is 09:00 on Monday. The forms come on Monday at 16:30, on Thursday at 02:50 and on Saturday at 13:10.
        assertThat(Files.readAllLines(folder.resolve("office/trace.csv")))
                .filteredOn(row -> row.contains(",exit,"))
                .map(row -> row.substring(0, row.indexOf(",exit,")))
                .containsExactly("1470,Office,Z\u00fcrich", "4380,Office,Z\u00fcrich", "10140,Office,Z\u00fcrich");
        assertThat(summary(folder.resolve("office"))
                        .at("/federates/Office/blocks/Simul8/Z\u00fcrich")
                        .asInt())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dialog 50 96 | dialogs: accept | 0 | Wrote
            dialog 50 3 | dialogs: stop | 1 | federate WPL failed: Simul8 showed a dialog: 'The lathe needs oil'
            crash 50 | visible: false | 1 | federate WPL failed: Simul8 has ended or crashed
            hang 50 | timeout: 6s | 1 | Simul8 may have to be ended by hand
            """)
    void mishapsAreDealtWith(String mishap, String setting, int status, String message) throws Exception {
        Invocation run = onWindows("run", factory(WHEELS + mishap + "\n", setting), "--end", 100, "--out", "mishap");

        assertThat(run.out()).contains(message);
        assertThat(run.status()).isEqualTo(status);
    }

    @Test
    void afterSimul8HasCrashedItComesBackFromAJournal() throws Exception {
        String file = factory(WHEELS + "crash 700\n", "created: Born");
        List<Process> others = new ArrayList<>();
        try {
            for (String party :
                    List.of("rti --journal journal", "join --as FPL --out FPL", "join --as BAL --trace --out BAL")) {
                others.add(wine.start(
                        Files.createTempFile(folder, "party", ".txt"),
                        Processes.TANDEM,
                        List.of(party.split(" ")),
                        file));
            }
            assertThat(onWindows("join", file, "--as", "WPL", "--out", "WPL").out())
                    .contains("Simul8 has ended or crashed");

            onWindows("join", factory(WHEELS, "created: Born"), "--as", "WPL", "--out", "WPL")
                    .succeeds();

            for (Process other : others) {
                assertThat(other.waitFor()).isZero();
            }
        } finally {
            others.forEach(Process::destroyForcibly);
        }
        tandem(
                        "run",
                        Files.writeString(folder.resolve("whole.yaml"), bicycles()),
                        "--trace",
                        "--out",
                        folder.resolve("whole"))
                .succeeds();
        assertThat(ReferenceScenariosTest.exits(folder.resolve("BAL")))
                .hasSizeGreaterThan(30)
                .isEqualTo(ReferenceScenariosTest.exits(folder.resolve("whole")));
    }

    private static String bicycles() throws IOException {
        return Files.readString(scenario("bicycle-factory")).replace("end: 100000", "end: 1500, resolution: 0.125");
    }

    /** The bicycle factory with its wheel line in the stand-in. */
    private static String factory(String model, String setting) throws IOException {
        Files.writeString(folder.resolve("wheels.s8"), model);
        Files.writeString(
                folder.resolve("factory.yaml"),
                bicycles()
                        .replaceFirst(
                                "(?s)  WPL:.*?  FPL:",
                                "  WPL:\n    simul8: {model: wheels.s8, exits: {Done: {entity: Wheel, to: BAL}}, labels: {wheel_size: Size}, "
                                        + setting + "}\n  FPL:"));
        return "factory.yaml";
    }

    private static Invocation onWindows(Object... arguments) throws Exception {
        return wine.tandem(arguments);
    }
}
