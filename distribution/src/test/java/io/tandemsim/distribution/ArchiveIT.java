package io.tandemsim.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, unpacked away from the checkout, on a Java runtime that has no compiler. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "these tests use tar and the Unix launcher")
class ArchiveIT {
    private static final String NAME = System.getProperty("archive");

    @TempDir
    static Path folder;

    private static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        Path apps = Files.createDirectories(folder.resolve("my apps"));
        run("tar", "xzf", Path.of("target", NAME + ".tar.gz").toAbsolutePath(), "-C", apps);
        home = apps.resolve(NAME);
        run(
                Path.of(System.getProperty("java.home"), "bin", "jlink"),
                "--add-modules",
                "java.se,jdk.crypto.ec",
                "--output",
                folder.resolve("jre"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"threads", "tcp"})
    void itRunsTheBicycleFactory(String transport) throws Exception {
        assertThat(run(
                        home.resolve("bin/tandem"),
                        "run",
                        home.resolve("scenarios/bicycle-factory.yaml"),
                        "--transport",
                        transport))
                .containsPattern("BAL +shipped +sink +2,495");
        assertThat(folder.resolve("results/bicycle-factory/report.html")).exists();
    }

    @Test
    void itsExamplesFindTheirDataAndClasses() throws Exception {
        assertThat(run(home.resolve("bin/tandem"), "verify", home.resolve("scenarios/blood-supply/scenario.yaml")))
                .contains("is identical");
        assertThat(run(home.resolve("bin/tandem"), "conform", home.resolve("scenarios/conformance/ssj.yaml")))
                .contains("7 of 7");
    }

    /** Tandem's own runtime has no compiler, so the one on the PATH is used. */
    @Test
    void itsJavaClientServesTheStarterOrTandemSaysWhatToInstall() throws Exception {
        Path tandem = home.resolve("bin/tandem");
        String jdk = "PATH=" + Path.of(System.getProperty("java.home"), "bin") + ":/usr/bin:/bin";
        assertThat(run("env", jdk, tandem, "init", "--package", "java", "my models/shop.yaml"))
                .doesNotContain("warning");

        assertThat(run("env", jdk, tandem, "run", "my models/shop.yaml"))
                .containsPattern("Dispatch +shipped +sink +1,");
        String withoutCompiler = "--set=federates.Workshop.process.environment={PATH: ''}";
        assertThat(run("sh", "-c", "! \"$@\"", "sh", tandem, "run", "my models/shop.yaml", withoutCompiler))
                .contains("federate Workshop failed: cannot compile ShopWorkshop.java: there is no Java compiler");
    }

    @Test
    void itHasAllOfTheCSharpClient() throws Exception {
        Path checkout = Path.of("../clients/csharp");
        try (Stream<Path> files = Files.walk(checkout)) {
            assertThat(files.map(file -> checkout.relativize(file).toString())
                            .filter(file -> file.matches("(?!obj|bin).*[.]cs(proj)?")))
                    .contains("Federate.cs", "Tandem.Client.csproj")
                    .allSatisfy(
                            file -> assertThat(home.resolve("clients/csharp").resolve(file))
                                    .hasSameBinaryContentAs(checkout.resolve(file)));
        }
    }

    @Test
    void itReadsAWorkbookWithLibrariesThatNothingElseLoads() throws Exception {
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types/>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='sheet.xml'/></Relationships>",
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
                        + "<sheets><sheet name='Work' r:id='a'/></sheets></workbook>",
                "xl/sheet.xml",
                "<worksheet><sheetData><row><c t='str'><v>Time</v></c></row><row><c><v>7.5</v></c></row></sheetData></worksheet>");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("times.xlsx")))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        Path scenario = Files.writeString(folder.resolve("workbook.yaml"), """
                time: {end: 100}
                entities: {Part: {}}
                federates:
                  Shop:
                    model:
                      parts: {type: source, entity: Part, every: {empirical: {file: times.xlsx, column: Time}}, to: out}
                      out: {type: sink}
                """);

        assertThat(run(home.resolve("bin/tandem"), "check", scenario)).containsPattern("Time +7.5 +7.5");
        assertThat(checkListingClasses(scenario)).contains("org.dhatim");
        assertThat(checkListingClasses(home.resolve("scenarios/blood-supply/scenario.yaml")))
                .doesNotContain("org.dhatim", "commons.compress", "aalto");
    }

    private static String checkListingClasses(Path scenario) throws Exception {
        return run(
                folder.resolve("jre/bin/java"),
                "-verbose:class",
                "-jar",
                home.resolve("tandem.jar"),
                "check",
                scenario);
    }

    @Test
    void aLinkToTheLauncherWorksAndKnowsItsVersion() throws Exception {
        assertThat(run(Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/tandem")), "--version"))
                .startsWith(NAME.replaceFirst("-", " "));
        assertThat(home.resolve("bin/tandem.cmd")).content().contains("\r\n");
    }

    @Test
    void theDocumentedProgramStartsAFederationFromJava() throws Exception {
        String source = Files.readString(home.resolve("examples/src/main/java/io/tandemsim/example/Embedding.java"));
        String shown = Files.readString(home.resolve("docs/java.md")).replaceAll("(?s).*```java\n(.*?)```.*", "$1");

        assertThat(source).containsIgnoringWhitespaces(shown);
        assertThat(run(
                        folder.resolve("jre/bin/java"),
                        "-cp",
                        home.resolve("tandem.jar") + ":" + home.resolve("examples/target/examples.jar"),
                        "io.tandemsim.example.Embedding",
                        home.resolve("scenarios/bicycle-factory.yaml")))
                .contains("BAL.shipped: {count=2495,");
    }

    /** Without a name in its manifest, a jar on the module path would be named after its file. */
    @ParameterizedTest
    @CsvSource({
        "tandem.jar, io.tandemsim.cli",
        "lib/ets-fom-VERSION.jar, io.tandemsim.ets",
        "lib/rti-bridge-VERSION.jar, io.tandemsim.rti",
        "lib/csp-handler-VERSION.jar, io.tandemsim.csp",
        "lib/cspe-emulator-VERSION.jar, io.tandemsim.cspe",
        "lib/dtss-federate-VERSION.jar, io.tandemsim.dtss",
        "clients/java/target/tandem-client.jar, io.tandemsim.client",
        "examples/target/examples.jar, io.tandemsim.example"
    })
    void eachJarIsAModuleNamedAfterItsRootPackage(String jar, String module) {
        Path file = home.resolve(jar.replace("VERSION", NAME.substring("tandem-".length())));

        ModuleDescriptor descriptor =
                List.copyOf(ModuleFinder.of(file).findAll()).get(0).descriptor();

        assertThat(descriptor.name()).isEqualTo(module);
        assertThat(descriptor.packages()).contains(module).allMatch(name -> (name + ".").startsWith(module + "."));
    }

    private static String run(Object... command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", folder.resolve("jre").toString());
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
