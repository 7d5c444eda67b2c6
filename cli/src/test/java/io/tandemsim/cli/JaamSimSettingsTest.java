package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** What Tandem says of a {@code jaamsim} federate before it runs any of JaamSim. The jars here hold nothing but a release number. */
class JaamSimSettingsTest {
    private static final String SCENARIO = """
            time: {unit: minute, end: 100}
            entities: {Part: {size: int}, Box: {}}
            federates:
              Shop:
                model:
                  orders: {type: source, entity: Part, every: 5, to: Mill}
                  back: {type: sink}
              Mill:
                jaamsim:
                  model: mill.cfg
                  home: tools
                  entries: {door: Waiting}
                  exits: {Done: {to: Shop}}
            links:
              - {from: Shop, to: Mill, entity: Part, entry: door, travel: 1}
              - {from: Mill, to: Shop, entity: Part, entry: back, travel: 1}
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeTheModelAndAJar() throws IOException {
        Files.writeString(folder.resolve("mill.cfg"), """
                Define SimEntity { Part }  # Define Queue { Comment }
                define EntityGenerator { Orders }
                Include 'more blocks\\line.inc'
                Define EntitySink {
                    Done
                    Scrap }
                Orders Description { 'It is not so that we
                Define Queue { Quoted }
                ' }
                Time RandomSeed { 7 }
                """);
        Files.writeString(
                Files.createDirectory(folder.resolve("more blocks")).resolve("line.inc"),
                "Define Queue { Waiting }\r\nDefine Server { Cutter }\r\nDefine Cutter { Spare }\r\nDefine SubModel { Cell }");
        jar(Files.createDirectory(folder.resolve("tools")).resolve("JaamSim.jar"), "2026-03", true);
    }

    @Test
    void theKindIsOneThatReleasedProgramsKnow() {
        Federate mill = Scenario.of(Node.parse("s", SCENARIO)).federates().get("Mill");

        assertThat(mill.kind()).isEqualTo(Federate.Kind.JAVA);
        assertThat(mill.keyword()).isEqualTo("jaamsim");
    }

    @Test
    void aCheckRunsNoJarThatTheScenarioNames() throws IOException {
        assertThat(check(SCENARIO).succeeds().err()).contains("only the names in the model of Mill were checked");
    }

    @Test
    void aWrongNameBringsTheBlocksThatCouldBeEntriesAndExits() throws IOException {
        Invocation check = check(SCENARIO.replace("Waiting", "Wating").replace("Done", "Cutter"));

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err())
                .contains(
                        "s.yaml:12: the model of Mill has no block named 'Wating'. Did you mean 'Waiting'?",
                        "Possible entries: Cell, Cutter, Done, Scrap, Spare, Waiting.",
                        "Possible exits (the EntitySink blocks): Done, Scrap.",
                        "s.yaml:13: in the model of Mill, the Server 'Cutter' cannot be an exit.");
    }

    @Test
    void thePartsOfASubModelAreLeftToJaamSim() throws IOException {
        check(SCENARIO.replace("Waiting", "Cell.Queue")).succeeds();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        door: Waiting | door: Orders | the EntityGenerator 'Orders' cannot be an entry
        entries: {door: Waiting} | entries: {} | s.yaml:15: the model of Mill has no block named 'door'
        door: Waiting | dor: Waiting | unknown entry 'dor'. Did you mean 'door'?
        Part | Piece | the model of Mill has no entity named 'Piece'. Possible prototypes: Part.
        mill.cfg | mil.cfg | the model of Mill is missing
        home: tools | home: nowhere | Mill needs JaamSim, but there is no JaamSim jar at
        home: tools | home: mill.cfg | Mill needs JaamSim, but there is no JaamSim jar at
        `unit: minute, ` | `` | Mill is a JaamSim model, whose times have units
        {to: Shop} | {} | an exit needs 'to'
        {to: Shop} | {to: Shop, entity: Box} | no link goes from Mill to Shop with the entity Box
        {to: Shop} | [{to: Shop}, {entity: Part}] | Done already has an exit for Part
        {to: Shop} | {to: Shop, contents: keep} | unknown choice 'keep'
        exits: | `entities: {Part: {carry: [sise]}}\\n      exits:` | Did you mean 'size'?
        exits: | `inputs: {Simulation: {RunDuration: 1 h}}\\n      exits:` | Give 'time.end' instead
        exits: | `inputs: {Cutter: {ServiceTime: {5 min}}}\\n      exits:` | in double quotes
        exits: | `blocking: true\\n      exits:` | 'blocking' is not possible here
        """)
    void aWrongSettingIsNamed(String right, String wrong, String message) throws IOException {
        Invocation check = check(SCENARIO.replace(right, wrong.replace("\\n", "\n")));

        assertThat(check.status()).isEqualTo(2);
        assertThat(check.err()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        2019-10 | true  | 2 | which is JaamSim 2019-10. That version is not supported. Tandem runs releases 2023-05 to 2026-03
        ``      | true  | 2 | which is an unknown release of JaamSim
        2026-03 | false | 2 | Use the full jar, not the '-bare' one
        2031-01 | true  | 1 | this release of JaamSim is not supported, because it lacks the class com.jaamsim.basicsim.JaamSimModel
        """)
    void anUnsupportedJaamSimIsRefused(String release, boolean complete, int status, String message)
            throws IOException {
        jar(folder.resolve("tools/JaamSim.jar"), release, complete);

        Invocation run = tandem("run", Files.writeString(folder.resolve("s.yaml"), SCENARIO), "--out", folder);

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).contains("Mill", message);
    }

    @Test
    void theNewestCompleteJarInAFolderIsTaken() throws IOException {
        jar(folder.resolve("tools/old.jar"), "2019-10", true);
        jar(folder.resolve("tools/JaamSim2026-04.exe"), "2026-04", true);
        jar(folder.resolve("tools/JaamSim2026-05-bare.jar"), "2026-05", false);
        Files.writeString(folder.resolve("tools/other.jar"), "no jar at all");

        assertThat(check(SCENARIO).succeeds().err()).contains("Mill runs on JaamSim 2026-04, which is newer");
    }

    @Test
    void aFileThatJaamSimCouldNeverReadIsRefusedAtItsLine() throws IOException {
        Files.writeString(folder.resolve("more blocks/line.inc"), "\nInclude ../mill.cfg");
        assertThat(check(SCENARIO).err())
                .contains("line.inc:2: JaamSim cannot load the model of Mill", "includes itself");

        Files.writeString(folder.resolve("more blocks/line.inc"), "\ufeffDefine Queue { Waiting }");
        assertThat(check(SCENARIO).err()).contains("line.inc:1: ", "byte order mark");
    }

    @Test
    void modelsThatShareASeedAreWarnedOfUntilTheScenarioChooses() throws IOException {
        String twins = SCENARIO.replace("links:", "  Twin: {jaamsim: {model: mill.cfg, home: tools}}\nlinks:");

        assertThat(check(twins).succeeds().err()).contains("Mill and Twin both use RandomSeed 7");
        assertThat(check(twins.replace("tools}", "tools, substream: 1}"))
                        .succeeds()
                        .err())
                .doesNotContain("RandomSeed");
    }

    @Test
    void theStartersNamesAreThoseOfItsModels() {
        Path file = folder.resolve("my shop.yaml");
        tandem("init", "--package", "jaamsim", file).succeeds();

        String home = ".jaamsim.home=" + folder.resolve("tools");
        assertThat(tandem("check", file, "--set", "federates.Workshop" + home, "--set", "federates.Lab" + home)
                        .succeeds()
                        .out())
                .contains("is valid: 2 federates");
    }

    private Invocation check(String scenario) throws IOException {
        return tandem("check", Files.writeString(folder.resolve("s.yaml"), scenario));
    }

    /** A file that ends in {@code .exe} gets some bytes in front, as a launcher for Windows would. */
    private static void jar(Path file, String release, boolean complete) throws IOException {
        ClassWriter about = new ClassWriter(0);
        about.visit(Opcodes.V1_8, Opcodes.ACC_PUBLIC, "com/jaamsim/ui/AboutBox", null, "java/lang/Object", null);
        about.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "version", "Ljava/lang/String;", null, release);
        try (OutputStream out = Files.newOutputStream(file);
                ZipOutputStream zip = new ZipOutputStream(out)) {
            out.write(new byte[file.toString().endsWith(".exe") ? 1000 : 0]);
            zip.putNextEntry(new ZipEntry("com/jaamsim/ui/AboutBox.class"));
            zip.write(about.toByteArray());
            if (complete) {
                zip.putNextEntry(new ZipEntry("com/jogamp/opengl/GL.class"));
            }
        }
    }
}
