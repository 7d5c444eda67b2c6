package io.tandemsim.ets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EtsModelsTest {
    private static final String AWKWARD = """
            name: "R&D <b>\\"x\\" (1)"
            time: {unit: "<day>", end: 5, resolution: 0.5}
            entities:
              "2 <b>Entity": {Source: int, "9&": text, HLAx: bool, "null": long}
              null_: {}
            federates: {"K\u00f6ln & <b>": {model: a}, "AEntityBtoC": {model: b}, "NO": {model: c}, "null": {model: d}}
            links:
              - {from: "K\u00f6ln & <b>", to: AEntityBtoC, entity: "2 <b>Entity", entry: x}
              - {from: AEntityBtoC, to: "NO", entity: "2 <b>Entity", entry: x}
              - {from: "null", to: "NO", entity: null_, entry: x}
            """;

    private static final String ARRAYS = """
            name: jobs
            time: {end: 5}
            entities:
              Job: {route: list of string, due: optional double, sizes: list of int, note: optional text}
              Batch: {flags: list of bool, route: list of string, serial: optional long}
            federates: {A: {model: a}, B: {model: b}}
            links: [{from: A, to: B, entity: Job, entry: x}, {from: B, to: A, entity: Batch, entry: x}]
            """;

    private final Scenario factory = Models.scenario(Models.FACTORY);
    private Models files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Models(folder);
    }

    @Test
    void theFomHasTheEtsHierarchyAndItsSharing() {
        assertThat(sharing(new EtsModels(factory, false).fom()))
                .containsExactly(
                        "HLAinteractionRoot Neither",
                        "transferEntity Neither",
                        "transferEntity.transferEntityToBAL Subscribe",
                        "transferEntity.transferEntityToBAL.transferFrameEntityFPLtoBAL PublishSubscribe {Entity=FrameEntity}",
                        "transferEntity.transferEntityToBAL.transferWheelEntityWPLtoBAL PublishSubscribe {Entity=WheelEntity}",
                        "transferEntity.transferEntityToWPL Subscribe",
                        "transferEntity.transferEntityToWPL.transferWheelEntityBALtoWPL PublishSubscribe {Entity=WheelEntity}");
    }

    @Test
    void aSomHasOnlyItsOwnLinks() {
        assertThat(sharing(new EtsModels(factory, false).som(factory.federates().get("WPL"))))
                .containsExactly(
                        "HLAinteractionRoot Neither",
                        "transferEntity Neither",
                        "transferEntity.transferEntityToBAL Neither",
                        "transferEntity.transferEntityToBAL.transferWheelEntityWPLtoBAL Publish {Entity=WheelEntity}",
                        "transferEntity.transferEntityToWPL Subscribe",
                        "transferEntity.transferEntityToWPL.transferWheelEntityBALtoWPL Subscribe {Entity=WheelEntity}");
    }

    @Test
    void recordsStartWithTheEtsHeader() {
        assertThat(files.read("fom.xml", new EtsModels(factory, false).fom()).dataTypes())
                .contains(
                        new ObjectModel.DataType(
                                "FrameEntity",
                                "fixed record",
                                "{EntityName: HLAASCIIstring, Source: HLAASCIIstring, Destination: HLAASCIIstring, serial: TandemLong,"
                                        + " mass: TandemDouble, painted: HLAboolean, colour: HLAASCIIstring, note: HLAunicodeString}"),
                        new ObjectModel.DataType("TandemLong", "simple", "HLAinteger64BE"),
                        new ObjectModel.DataType("TandemDouble", "simple", "HLAfloat64BE"));
    }

    @ParameterizedTest
    @ValueSource(strings = {Models.FACTORY, AWKWARD, ARRAYS})
    void everyFilePassesTheIeeeSchemas(String yaml) {
        Scenario scenario = Models.scenario(yaml);
        EtsModels models = new EtsModels(scenario, true);

        Models.assertValid(models.fom(), "DIF");
        Models.assertValid(models.fom(), "FDD");
        Models.assertValid(models.monitorSom(), "DIF");
        scenario.federates().values().forEach(federate -> Models.assertValid(models.som(federate), "DIF"));
        Models.assertValid(
                ObjectModels.merge(files.soms(scenario), scenario.name()).xml().orElseThrow(), "FDD");
    }

    @ParameterizedTest
    @MethodSource("scenariosWithAndWithoutMonitor")
    void theSomsMergeToTheFomInAnyOrder(String yaml, boolean monitored) {
        Scenario scenario = Models.scenario(yaml);
        EtsModels models = new EtsModels(scenario, monitored);
        ObjectModel fom = files.read("fom.xml", models.fom());
        List<ObjectModel> soms = new ArrayList<>(files.soms(scenario));
        if (monitored) {
            soms.add(files.read("monitor.xml", models.monitorSom()));
        }

        ObjectModels.Merged merged = ObjectModels.merge(soms, "m");
        ObjectModel composed = files.read("merged.xml", merged.xml().orElseThrow());

        assertThat(merged.findings()).isEmpty();
        assertThat(composed.interactionClasses()).isEqualTo(fom.interactionClasses());
        assertThat(composed.interactionClasses().get(1).sharing()).isEqualTo(monitored ? "Subscribe" : "Neither");
        assertThat(composed.objectClasses()).isEqualTo(fom.objectClasses());
        assertThat(composed.dataTypes()).containsExactlyInAnyOrderElementsOf(fom.dataTypes());
        Collections.reverse(soms);
        assertThat(ObjectModels.merge(soms, "m").xml()).isEqualTo(merged.xml());
        soms.add(fom);
        assertThat(ObjectModels.check(soms)).isEmpty();
    }

    static Stream<Arguments> scenariosWithAndWithoutMonitor() {
        return Stream.of(arguments(Models.FACTORY, false), arguments(Models.FACTORY, true), arguments(AWKWARD, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {Models.FACTORY, AWKWARD, ARRAYS})
    void anImportedFomGivesBackItsFederation(String yaml) {
        Scenario original = Models.scenario(yaml);
        ObjectModel fom = files.read("fom.xml", new EtsModels(original, false).fom());

        Scenario imported = Models.scenario(EtsModels.scenarioFrom(List.of(fom), files.warnings::add));

        assertThat(imported.name()).isEqualTo(original.name());
        assertThat(imported.time()).isEqualTo(original.time());
        assertThat(imported.entities()).isEqualTo(original.entities());
        assertThat(imported.federates().keySet())
                .containsExactlyElementsOf(original.federates().keySet());
        assertThat(imported.federates().values()).allMatch(federate -> federate.kind() == Federate.Kind.EXTERNAL);
        assertThat(imported.links())
                .map(Link::toString)
                .containsExactlyInAnyOrderElementsOf(
                        original.links().stream().map(Link::toString).toList());
        assertThat(files.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HLAfloat64BE | HLAfloat32BE | FrameEntity.mass is of datatype TandemDouble
            >transferEntity< | >other< | this is not an ETS FOM
            <name>FrameEntity< | <name>Lost< | the datatype of transferFrameEntityFPLtoBAL is in none of these files
            <name>Source< | <name>From< | must carry a fixed record that starts with
            """)
    void importSaysWhatItCannotTake(String text, String replacement, String message) {
        ObjectModel fom =
                files.read("fom.xml", new EtsModels(factory, false).fom().replace(text, replacement));

        assertThatThrownBy(() -> EtsModels.scenarioFrom(List.of(fom), files.warnings::add))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    @Test
    void listsAndOptionalAttributesAreArraysOfDefinedDatatypes() {
        assertThat(files.read("fom.xml", new EtsModels(Models.scenario(ARRAYS), false).fom())
                        .dataTypes())
                .contains(
                        new ObjectModel.DataType("TandemStringList", "array", "HLAASCIIstring[Dynamic]"),
                        new ObjectModel.DataType("TandemOptionalDouble", "array", "TandemDouble[[0..1]]"),
                        new ObjectModel.DataType("TandemDouble", "simple", "HLAfloat64BE"));
    }

    @Test
    void aPartnersArrayOfLimitedLengthIsImportedAsAList() {
        String fom = new EtsModels(Models.scenario(ARRAYS), false).fom();

        assertThat(EtsModels.scenarioFrom(
                        List.of(files.read(
                                "fom.xml", fom.replace("[0..1]", "[1..8]").replace("TandemOptional", "Some"))),
                        files.warnings::add))
                .contains("due: list of double");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HLAvariableArray | HLAfixedArray
            >Dynamic< | >Dynamic,Dynamic<
            """)
    void anArrayThatIsEncodedOtherwiseIsNotImported(String text, String replacement) {
        ObjectModel fom = files.read(
                "fom.xml", new EtsModels(Models.scenario(ARRAYS), false).fom().replace(text, replacement));

        assertThatThrownBy(() -> EtsModels.scenarioFrom(List.of(fom), files.warnings::add))
                .hasMessageContaining("or an HLAvariableArray of one of these");
    }

    @Test
    void markupInNamesStaysText() {
        Scenario scenario = Models.scenario(AWKWARD);
        EtsModels models = new EtsModels(scenario, false);

        assertThat(files.read("fom.xml", models.fom()).name()).isEqualTo("R&D <b>\"x\" (1)");
        assertThat(models.page()).doesNotContain("<b>", "<day>").contains("K\u00f6ln &amp; &lt;b&gt;");
    }

    @Test
    void theFedFileHasTheSameClasses() {
        EtsModels models = new EtsModels(Models.scenario(AWKWARD), false);

        assertThat(Models.names(files.read("fom.fed", models.fed()).interactionClasses()))
                .filteredOn(name -> !name.endsWith("RTIprivate"))
                .map(name -> name.replaceFirst("InteractionRoot", "HLAinteractionRoot"))
                .isEqualTo(Models.names(files.read("fom.xml", models.fom()).interactionClasses()));
    }

    private List<String> sharing(String xml) {
        return files.read("model.xml", xml).interactionClasses().stream()
                .map(type -> type.name().replace("HLAinteractionRoot.", "") + " " + type.sharing()
                        + (type.members().isEmpty() ? "" : " " + type.members()))
                .toList();
    }
}
