package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What modellers put in their JaamSim models, as worked examples. Shop sends parts at 0, 10 and 20, which reach Mill a minute later. */
class JaamSimModelsIT {
    private static final String SCENARIO = """
            time: {unit: minute, end: 30}
            entities: {Part: {size: int}, Box: {}}
            federates:
              Shop:
                model:
                  orders: {type: source, entity: Part, every: 10, attributes: {size: 3}, to: Mill}
                  back: {type: sink}
              Mill:
                jaamsim:
                  model: mill.cfg
                  entries: {door: Waiting}
                  exits: {Done: {to: Shop}}
                  #more
            links:
              - {from: Shop, to: Mill, entity: Part, entry: door, travel: 1}
              - {from: Mill, to: Shop, entity: Part, entry: back, travel: 1}
            """;

    private static final String MODEL = """
            Define SimEntity { Part }
            Define Queue { Waiting }
            Define Server { Cutter }
            Define EntitySink { Done }
            Part AttributeDefinitionList { { size 0 } }
            Cutter WaitQueue { Waiting } ServiceTime { 120 s } NextComponent { Done }
            """;

    private static final List<String> USUAL_SENDS =
            List.of("3 Done Part Shop#1 size=3", "13 Done Part Shop#2 size=3", "23 Done Part Shop#3 size=3");

    private static final String ASSIGN = """
            Define Assign { Set }
            Cutter NextComponent { Set }
            Set NextComponent { Done }
            Set AttributeAssignmentList { { 'this.obj.size = this.obj.size + 1' } }
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needJaamSim() {
        JaamSim.require();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        RealTime { TRUE } RealTimeFactor { 0.001 } PauseTime { 1 s } ExitAtStop { TRUE } |
        RunDuration { 1 s } DisplayedUnits { ms km } VerifyEvents { TRUE } |
        GregorianCalendar { TRUE } StartDate { 2024-02-29 } TickLength { 1 s } |
        InitializationDuration { 2 h } | InitializationDuration of 2 h is replaced
        NumberOfReplications { 4 } EndingScenarioNumber { 2 } NumberOfThreads { 2 } | The model asks for 8 runs
        PauseCondition { '[Done].NumberAdded >= 1' } | PauseCondition is ignored
        StartTime { 8 h } | StartTime of 8 h is the federation's time 0
        """)
    void theScenarioOverrulesTheModelsRunControls(String inputs, String note) throws IOException {
        run(SCENARIO, "Simulation " + inputs).succeeds();

        assertThat(sends()).isEqualTo(USUAL_SENDS);
        assertThat(block("Cutter").get("NumberProcessed").asInt()).isEqualTo(3);
        List<String> notes = summary(folder).path("notes").findValuesAsText("text");
        assertThat(notes).hasSize(note == null ? 0 : 1).allMatch(text -> text.contains(note));
    }

    /** With work of 15 minutes, the parts start at 1, 16 and 31. So one waits from 11 to 16, and the next from 21 on. */
    @Test
    void outputsAreInTheScenariosUnitAndLeaveOutTheWarmUp() throws IOException {
        run(more("inputs: {Cutter: {ServiceTime: 15 min}}").replace("end: 30", "end: 30, warmup: 12"), """
                        Cutter CustomOutputList { { Pace 'this.NumberProcessed / 1[h]' RateUnit } }
                        Simulation RunOutputList { { '[Simulation].RunDuration / 0.5[h]' } }
                        """)
                .succeeds();

        JsonNode cutter = block("Cutter");
        assertThat(cutter.get("count").asInt()).isEqualTo(1);
        assertThat(cutter.get("utilisation").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(cutter.at("/queue/mean").asDouble()).isCloseTo((4 + 9) / 18.0, within(1e-9));
        assertThat(cutter.at("/StateTimes/Working").asDouble()).isCloseTo(18, within(1e-9));
        assertThat(cutter.get("Pace").asDouble()).isCloseTo(1 / 60.0, within(1e-9));
        assertThat(block("Simulation").get("[Simulation] RunDuration / 0,5[h]").asDouble())
                .isCloseTo(0.6, within(1e-9));
        // The chart covers the whole run, so its area is the 5 + 9 minutes of waiting.
        assertThat(Files.readAllLines(folder.resolve("charts.csv")).stream()
                        .filter(row -> row.startsWith("Mill,Cutter,queue,"))
                        .mapToDouble(row -> 0.3 * Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
                        .sum())
                .isCloseTo(14, within(1e-4));
    }

    /** The model's clock moves in steps of 45 s. So 1 minute counts as 1.5, and work of 120 s takes three steps. */
    @Test
    void aTimeBetweenTicksCountsAsTheLaterTick() throws IOException {
        run(SCENARIO, "Simulation TickLength { 45 s }").succeeds();
        assertThat(times()).containsExactly("3.75", "13.5", "23.25");

        run(SCENARIO.replace("end: 30", "end: 30, resolution: 1"), "Cutter ServiceTime { 70 s }")
                .succeeds();
        assertThat(times()).containsExactly("3", "13", "23");
        assertThat(block("Cutter").at("/StateTimes/Working").asDouble()).isCloseTo(3.5, within(1e-9));
    }

    @Test
    void attributesOfEveryTypeCrossBothWays() throws IOException {
        String scenario = more("entities: {Part: {prototype: St\u00fcck, carry: [note],"
                        + " attributes: {size: Inches, mass: {name: Mass, unit: t}, age: Stay}}}")
                .replace(
                        "{size: int}",
                        "{size: int, id: long, mass: double, due: double, age: double, rush: bool, town: text,"
                                + " route: list of int, tag: optional string, note: string}")
                .replace(
                        "{size: 3}",
                        "{size: 3, id: 9007199254740993, mass: 2, due: 5, town: K\u00f6ln, route: [1, 2], note: hi}");
        run(scenario, ASSIGN + """
                Define SimEntity { St\u00fcck }
                St\u00fcck AttributeDefinitionList { { Inches 0 } { id 0 } { Mass 0[kg] } { due 0[s] } { Stay 0[s] }
                    { rush 0 } { town '""' } { route '{0}' } { tag '""' } }
                Set AttributeAssignmentList { { 'this.obj.Inches = 2 * this.obj.Inches' } { 'this.obj.rush = !this.obj.rush' }
                    { 'this.obj.Mass = this.obj.Mass + 500[kg]' } { 'this.obj.due = this.obj.due + 1[h]' }
                    { 'this.obj.town = this.obj.town + "-Ost"' } { 'this.obj.route(3) = size(this.obj.route) + 5' }
                    { 'this.obj.Stay = this.obj.TotalTime' } }
                """).succeeds();

        assertThat(sends().get(0))
                .isEqualTo("3 Done Part Shop#1 \"size=6;id=9007199254740993;mass=2.5;due=65.0;age=2.0;rush=true;"
                        + "town=K\u00f6ln-Ost;route=[1,2,7];note=hi\"");
    }

    @Test
    void aCopyIsANewEntityAndSeveralTypesCanShareASink() throws IOException {
        run(SCENARIO.replace("{Done: {to: Shop}}", "{Done: [{to: Shop}, {entity: Box}]}"), """
                Define SimEntity { Box }
                Define EntityGenerator { Boxes }
                Define EntityDelay { Fold }
                Define Duplicate { Split }
                Boxes PrototypeEntity { Box } MaxNumber { 1 } FirstArrivalTime { 4 min } NextComponent { Fold }
                Fold Duration { 5 min } NextComponent { Done }
                Cutter NextComponent { Split }
                Split NextComponent { Done } TargetComponentList { Done }
                """)
                .succeeds();

        assertThat(sends().stream().map(row -> row.split(" ", -1)[3]))
                .containsExactlyInAnyOrder("Shop#1", "Shop#2", "Shop#3", "Mill#1", "Mill#3", "Mill#4");
        assertThat(JaamSim.rows(folder, "Mill", "exit")).containsExactly("9 Done Box Mill#2");
        assertThat(block("Done").at("/time_in_system/mean").asDouble()).isEqualTo(5);
    }

    @Test
    void aContainersContentsAreNeverLostSilently() throws IOException {
        String model = """
                Define EntityContainer { Crate }
                Define Queue { Loose }
                Define Pack { Packer }
                Crate AttributeDefinitionList { { size 50 } }
                Cutter NextComponent { Packer }
                Packer WaitQueue { Loose } PrototypeEntityContainer { Crate } NumberOfEntities { 2 } NextComponent { Done }
                """;
        assertThat(run(SCENARIO, model).err())
                .contains("federate Mill failed: at time 13, the container", "with 2 inside");

        run(SCENARIO.replace("{to: Shop}", "{to: Shop, contents: unpack}"), model)
                .succeeds();
        assertThat(sends()).containsExactly("13 Done Part Shop#1 size=3", "13 Done Part Shop#2 size=3");

        run(SCENARIO.replace("{to: Shop}", "{to: Shop, contents: discard}"), model)
                .succeeds();
        assertThat(sends()).containsExactly("13 Done Part Mill#1 size=50");
    }

    @Test
    void anEntryCanBeInsideASubModel() throws IOException {
        run(SCENARIO.replace("door: Waiting", "door: Cell.Queue"), """
                Define ServerAndQueue { Cell }
                Cell NextComponent { Done }
                Cell.Server ServiceTime { 2 min }
                """).succeeds();

        assertThat(sends()).isEqualTo(USUAL_SENDS);
    }

    /** With no travel either way, a part comes back at the instant at which it left. */
    @Test
    void anEntityThatComesBackAtOnceKeepsItsIdentity() throws IOException {
        String scenario = SCENARIO.replace(", travel: 1", "")
                .replace("every: 10", "every: 100")
                .replace("end: 30", "end: 6")
                .replace("{type: sink}", "{type: delay, time: 0, to: Mill}");
        run(scenario, ASSIGN).succeeds();

        assertThat(sends())
                .containsExactly("2 Done Part Shop#1 size=4", "4 Done Part Shop#1 size=5", "6 Done Part Shop#1 size=6");
    }

    /** The model makes its own parts as Shop's arrive, and a condition then lets them through a gate, all in that instant. */
    @Test
    void anArrivalComesAfterTheModelsOwnEventsAndConditions() throws IOException {
        String model = """
                Define EntityGenerator { Own }
                Define Queue { Held }
                Define EntityGate { Gate }
                Define ExpressionThreshold { Ready }
                Define Statistics { First }
                Own PrototypeEntity { Part } FirstArrivalTime { 1 min } InterArrivalTime { 10 min } NextComponent { Held }
                Ready OpenCondition { '[Own].NumberGenerated > [Gate].NumberProcessed' }
                Gate WaitQueue { Held } OperatingThresholdList { Ready } NextComponent { Waiting }
                Cutter NextComponent { First }
                First UnitType { DimensionlessUnit } SampleValue { 'this.obj.size * this.NumberAdded' } NextComponent { Done }
                """;
        for (String sync : List.of("sequential", "ner", "tar", "cmb")) {
            run(SCENARIO, model, "--sync", sync).succeeds();
            assertThat(sends().subList(0, 2)).containsExactly("3 Done Part Mill#1 size=0", "5 Done Part Shop#1 size=3");
        }

        // Shop's parts of size 3 leave second, fourth and sixth, or else first, third and fifth.
        assertThat(tandem("verify", folder.resolve("s.yaml"), "--ties")
                        .succeeds()
                        .out())
                .containsPattern("Mill First SampleAverage +6(\\.0+)? +4\\.50* +6");
    }

    @Test
    void aModelsFilesNeverReplaceThoseOfJaamSimAlone() throws IOException {
        Files.writeString(folder.resolve("mill.log"), "mine");
        run(SCENARIO, """
                Define EntityLogger { Log }
                Cutter NextComponent { Log }
                Log NextComponent { Done }
                Simulation PrintReport { TRUE }
                """, "--replications", 2).succeeds();

        assertThat(folder.resolve("mill.log")).hasContent("mine");
        for (String run : List.of("mill-Mill", "mill-Mill-r2")) {
            assertThat(Files.readAllLines(folder.resolve(run + "-Log.log")))
                    .filteredOn(row -> row.contains("Part_arrival"))
                    .hasSize(3);
            assertThat(JaamSim.report(folder.resolve(run + ".rep"))).contains("Done\tNumberAdded\t3.0\t-");
        }
    }

    @Test
    void aMissingPictureAndAVideoRecorderDoNotStopTheRun() throws IOException {
        Invocation run = run(SCENARIO, """
                Define ImageModel { Photo }
                Photo ImageFile { gone.png }
                Cutter DisplayModel { Photo }
                Define VideoRecorder { Camera }
                Define View { Front }
                Camera SaveVideo { TRUE } CaptureFrames { 10 } CaptureViews { Front }
                """).succeeds();

        assertThat(run.err()).contains("warning: ", "mill.cfg:8: Entity: Photo, Keyword: ImageFile");
        assertThat(sends()).isEqualTo(USUAL_SENDS);
    }

    @Test
    void aModelWithNoEntriesMayEndItsOwnRun() throws IOException {
        run("""
                time: {unit: minute, end: 30}
                federates: {Mill: {jaamsim: {model: mill.cfg}}}
                """, """
                Define EntityGenerator { Own }
                Own PrototypeEntity { Part } InterArrivalTime { 5 min } NextComponent { Waiting }
                Simulation PauseCondition { '[Done].NumberAdded >= 2' } ExitAtPauseCondition { TRUE }
                """).succeeds();

        assertThat(block("Done").get("count").asInt()).isEqualTo(2);
        assertThat(summary(folder).at("/notes/0/text").asText()).contains("ended its run at time 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Cutter ServiceTime { 5 kg } | mill.cfg:7: JaamSim cannot load the model of Mill: Entity: Cutter, Keyword: ServiceTime
        Include gone.inc | mill.cfg:7: JaamSim cannot load the model of Mill: Could not read from url
        Define Server { Idle } | JaamSim cannot load the model of Mill: Idle
        Part AttributeDefinitionList { { sizes 0 } } | in the model of Mill, Part has no attribute 'size' to stand for Part.size. Did you mean 'sizes'?
        Simulation PauseCondition { 0 } ExitAtPauseCondition { TRUE } | the model of Mill ends its run at its PauseCondition
        """)
    void aModelThatCannotStartIsRefusedByCheckAndByRun(String lines, String message) throws IOException {
        Invocation run = run(SCENARIO, lines);
        Invocation check = tandem("check", folder.resolve("s.yaml"));

        assertThat(run.status()).isNotZero();
        assertThat(run.err()).contains(message);
        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        Cutter ServiceTime { 'this.SimTime > 5[min] ? this.obj.nothing : 1[s]' } | at time 11, JaamSim reports: Cutter
        Set AttributeAssignmentList { { 'this.obj.size = 0.5' } } | at time 3, Part_arrival1.size is 0.5, but Part.size is of type int
        Set AttributeAssignmentList { { 'this.obj.size = "big"' } } | Part_arrival1.size is 'big', but Part.size is of type int
        Set NextComponent { Set } | at time 3, JaamSim reports: java.lang.StackOverflowError
        """)
    void anErrorDuringTheRunNamesTheFederateAndTheTime(String line, String message) throws IOException {
        Invocation run = run(SCENARIO, ASSIGN + line);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("federate Mill failed: ", message);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aModelThatWaitsForAProgramTooLongCountsAsHung() throws IOException {
        Invocation run = run(more("timeout: 0.5s"), """
                Define ExternalProgram { Helper }
                Helper ProgramFile { /bin/sleep } DataSource { { 5 } } NextComponent { Done }
                Cutter NextComponent { Helper }
                """);

        assertThat(run.err()).contains("federate Mill failed: it did not answer within 0.5 s");
    }

    @Test
    void aWrongInputIsNamedAtItsLine() throws IOException {
        assertThat(run(more("inputs: {Cutter: {ServiceTim: 1 s}}"), "").err())
                .contains("s.yaml:13: unknown input for Cutter of Mill 'ServiceTim'. Did you mean 'ServiceTime'?");
        assertThat(run(more("inputs: {Cutter: {ServiceTime: 5}}"), "").err())
                .contains("s.yaml:13: JaamSim refuses '5' as the ServiceTime of Cutter in the model of Mill");
    }

    private static String more(String setting) {
        return SCENARIO.replace("#more", setting);
    }

    private Invocation run(String scenario, String moreOfTheModel, Object... options) throws IOException {
        Files.writeString(folder.resolve("mill.cfg"), MODEL + moreOfTheModel + "\n");
        return tandem(
                "run",
                Files.writeString(folder.resolve("s.yaml"), scenario),
                "--trace",
                "--out",
                folder,
                List.of(options));
    }

    private List<String> sends() throws IOException {
        return JaamSim.rows(folder, "Mill", "send");
    }

    private List<String> times() throws IOException {
        return sends().stream().map(row -> row.substring(0, row.indexOf(' '))).toList();
    }

    private JsonNode block(String name) throws IOException {
        return summary(folder).at("/federates/Mill/blocks").get(name);
    }
}
