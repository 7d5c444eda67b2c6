package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.filesIn;
import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FomCommandsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeModels() {
        tandem("fom", "write", scenario("bicycle-factory"), "--out", folder).succeeds();
    }

    @Test
    void writingNeedsNoModelAndGivesTheSameBytes(@TempDir Path partner) throws IOException {
        Path copy = Files.copy(scenario("partners/scenario"), partner.resolve("scenario.yaml"));
        tandem("fom", "write", copy, "--out", partner, "--fed").succeeds();

        assertThat(filesIn(folder))
                .containsExactly("BAL.som.xml", "FOM.html", "FOM.xml", "FPL.som.xml", "WPL.som.xml")
                .allSatisfy(name -> assertThat(partner.resolve(name)).hasSameBinaryContentAs(folder.resolve(name)));
        assertThat(partner.resolve("FOM.fed")).isNotEmptyFile();
    }

    @Test
    void everyFederateGetsAFileOfItsOwnWithinTheFolder() throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                time: {end: 1}
                federates: {"../a": {external: {}}, "Wheel line": {external: true}, b: {external: }, B: {external: {}}, NUL: {external: {}}}
                """);
        tandem("fom", "write", file, "--out", folder.resolve("out")).succeeds();

        assertThat(filesIn(folder.resolve("out")))
                .containsExactly(
                        "B-2.som.xml",
                        "FOM.html",
                        "FOM.xml",
                        "NUL_.som.xml",
                        "Wheel line.som.xml",
                        "_._a.som.xml",
                        "b.som.xml");
    }

    @Test
    void showGivesFullNamesWithTheRoots() throws IOException {
        JsonNode shown = new ObjectMapper()
                .readTree(tandem("fom", "show", folder.resolve("FPL.som.xml"), "--json")
                        .succeeds()
                        .out());

        assertThat(shown.get("objectClasses")).map(JsonNode::asText).containsExactly("HLAobjectRoot");
        assertThat(shown.get("interactionClasses"))
                .map(JsonNode::asText)
                .containsExactly(
                        "HLAinteractionRoot",
                        "HLAinteractionRoot.transferEntity",
                        "HLAinteractionRoot.transferEntity.transferEntityToBAL",
                        "HLAinteractionRoot.transferEntity.transferEntityToBAL.transferFrameEntityFPLtoBAL");
        assertThat(tandem("fom", "show", folder.resolve("FOM.xml")).succeeds().out())
                .contains("frame_color: HLAASCIIstring");
    }

    @Test
    void aConflictFailsCheckAndMergeAndWritesNothing() throws IOException {
        Path som = folder.resolve("WPL.som.xml");
        List<Path> both = List.of(som, folder.resolve("BAL.som.xml"));
        tandem("fom", "check", both).succeeds();
        assertThat(tandem("fom", "check", "--strict", both).status()).isEqualTo(1);
        Files.writeString(som, Files.readString(som).replace("wheel_size", "diameter"));

        assertThat(tandem("fom", "check", both).status()).isEqualTo(1);
        Invocation merge = tandem("fom", "merge", both, "--out", folder.resolve("merged.xml"));
        assertThat(merge.err()).contains("datatype WheelEntity", "diameter", "wheel_size");
        assertThat(merge.status()).isEqualTo(1);
        assertThat(folder.resolve("merged.xml")).doesNotExist();
    }

    @Test
    void anImportedScenarioIsValidAndNeverReplacesEditsUnasked() throws IOException {
        Path file = folder.resolve("imported.yaml");
        tandem("fom", "import", folder.resolve("FOM.xml"), "--out", file).succeeds();
        assertThat(tandem("check", file).succeeds().out()).contains("3 federates, 3 links");
        Files.writeString(file, "my edits");

        assertThat(tandem("fom", "import", folder.resolve("FOM.xml"), "--out", file)
                        .status())
                .isEqualTo(2);
        assertThat(file).hasContent("my edits");
        tandem("fom", "import", folder.resolve("FOM.xml"), "--out", file, "--force")
                .succeeds();
        assertThat(file).content().contains("FPL: {external: {}}");
    }

    @Test
    void aMissingFileOrSubcommandIsBadInput() {
        Invocation missing = tandem("fom", "show", folder.resolve("FOM.xm1.xml"));

        assertThat(missing.err()).contains("no such file. Did you mean 'FOM.xml'?");
        assertThat(missing.status()).isEqualTo(2);
        assertThat(tandem("fom").status()).isEqualTo(2);
    }
}
