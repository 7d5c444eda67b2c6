package io.tandemsim.ets.internal.omt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tandemsim.ets.Models;
import io.tandemsim.ets.ObjectModel;
import io.tandemsim.ets.ScenarioException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReadingModelsTest {
    private static final String BODY = """
            <objectModel%s>
            <modelIdentification><name>K\u00f6ln</name></modelIdentification>
            <interactions><interactionClass><name>HLAinteractionRoot</name>
            <interactionClass><name> Ping </name><sharing>publishsubscribe</sharing></interactionClass>
            </interactionClass></interactions></objectModel>
            """;
    private static final String PLAIN = BODY.formatted("");

    private Models files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Models(folder);
    }

    /** The counts and the longest name are from a walk of each file with a separate script. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ieee-HLAstandardMIM.xml | 2010 | 4 | 85 | HLAinteractionRoot.HLAmanager.HLAfederate.HLAservice.HLArequestInteractionTransportationTypeChange
            nasa-S_FOMfile.xml | 2010 | 3 | 2 | HLAobjectRoot.SimulationConfiguration
            openrti-time-fdd-2000.xml | 2000 | 2 | 2 | HLAinteractionRoot.InteractionClass0
            pitch-Chat-2025.xml | 2025 | 2 | 2 | HLAinteractionRoot.Communication
            pitch-Chat-evolved.xml | 2010 | 2 | 2 | HLAinteractionRoot.Communication
            portico-RestaurantProcesses.xml | 2010 | 9 | 15 | HLAinteractionRoot.CustomerTransactions.FoodServed.MainCourseServed
            portico-testfom-hla13.fed | 1.3 | 8 | 72 | InteractionRoot.Manager.Federate.Service.UnconditionalAttributeOwnershipDivestiture
            siso-RPR_FOM_v2.0.xml | 2010 | 64 | 79 | HLAinteractionRoot.EnvironmentObjectTransaction.LinearObjectTransaction.MinefieldLaneMarkerObjectTransaction
            siso-SpaceFOM_datatypes.xml | 2010 | 0 | 0 |
            siso-SpaceFOM_entity.xml | 2010 | 4 | 0 | HLAobjectRoot.PhysicalEntity.DynamicalEntity
            tno-Test.xml | 2010 | 1 | 1 | HLAinteractionRoot
            """)
    void publicModelsAreRead(String file, String format, int objects, int interactions, String longest) {
        ObjectModel model = ObjectModel.read(Models.shared("foms/" + file), files.warnings::add);

        assertThat(model.format()).endsWith(format);
        assertThat(model.objectClasses()).hasSize(objects);
        assertThat(model.interactionClasses()).hasSize(interactions);
        assertThat(Stream.concat(model.objectClasses().stream(), model.interactionClasses().stream())
                        .map(ObjectModel.ModelClass::name)
                        .max(Comparator.comparingInt(String::length)))
                .isEqualTo(Optional.ofNullable(longest));
        assertThat(files.warnings).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("savedInManyWays")
    void howAFileWasSavedMakesNoDifference(String text, String charset) {
        ObjectModel model =
                ObjectModel.read(files.write("m.xml", text.getBytes(Charset.forName(charset))), files.warnings::add);

        assertThat(model.name()).isEqualTo("K\u00f6ln");
        assertThat(model.interactionClasses())
                .last()
                .isEqualTo(new ObjectModel.ModelClass("HLAinteractionRoot.Ping", "PublishSubscribe", Map.of()));
        assertThat(files.warnings).isEmpty();
    }

    static Stream<Arguments> savedInManyWays() {
        String utf8 = "<?xml version='1.0' encoding='UTF-8'?>\r\n";
        return Stream.of(
                arguments("\uFEFF" + utf8 + PLAIN, "UTF-8"),
                arguments("\n\n  " + utf8 + PLAIN, "UTF-8"),
                arguments(utf8 + PLAIN, "UTF-16"),
                arguments(PLAIN, "UTF-16LE"),
                arguments(utf8.replace("UTF-8", "UTF-16") + PLAIN, "UTF-8"),
                arguments(utf8.replace("UTF-8", "IBM850") + PLAIN, "IBM850"),
                arguments(BODY.formatted(" xmlns='urn:anything'"), "UTF-8"),
                arguments(PLAIN.replaceAll("<(/?)", "<$1hla:"), "UTF-8"),
                arguments(
                        "<!DOCTYPE objectModel SYSTEM 'missing.dtd' [<!ENTITY p 'Ping'>]>"
                                + PLAIN.replace("Ping", "&p;"),
                        "UTF-8"));
    }

    @Test
    void nothingOutsideTheFileIsRead() {
        String secret =
                files.write("secret.txt", "swordfish".getBytes(UTF_8)).toUri().toString();
        String dtd = files.write("evil.dtd", "<!ENTITY b 'swordfish'>".getBytes(UTF_8))
                .toUri()
                .toString();

        ObjectModel model = files.read(
                "m.xml",
                "<!DOCTYPE objectModel SYSTEM '%s' [<!ENTITY a SYSTEM '%s'><!ENTITY %% c SYSTEM '%s'>%%c;]>"
                                .formatted(dtd, secret, dtd)
                        + PLAIN.replace("K\u00f6ln", "x&a;&b;"));

        assertThat(model.name()).isEqualTo("x");
        assertThat(files.warnings).anyMatch(warning -> warning.contains("the entity 'a' is defined outside this file"));
    }

    @ParameterizedTest
    @MethodSource("badFiles")
    void badFilesAreRefusedByLine(String text, String message) {
        assertThatThrownBy(() -> files.read("m.xml", text))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining(message);
    }

    static Stream<Arguments> badFiles() {
        String laughs = IntStream.range(1, 10)
                .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>")
                .collect(Collectors.joining());
        return Stream.of(
                arguments(
                        "<!DOCTYPE objectModel [<!ENTITY e0 'ha'>" + laughs + "]><objectModel>&e9;</objectModel>",
                        "cannot read the XML"),
                arguments(
                        "<objectModel>" + "<a>".repeat(100_000),
                        "m.xml:1: elements are nested deeper than the limit of 100"),
                arguments("<objectModel>" + "<a/>".repeat(1_000_000), "more elements than the limit"),
                arguments("(FED " + "(a ".repeat(100_000), "nested 100 deep"),
                arguments("<objectModel>\n<objects>\n</objectModel>", "m.xml:3: cannot read the XML"),
                arguments("<html/>", "its root is 'html'"),
                arguments(PLAIN.replace("<name> Ping </name>", ""), "m.xml:4: this interactionClass has no name"),
                arguments("(FED ;; (\n(objects\n(class A)", "m.xml:2: this '(' is never closed"),
                arguments("(FED)\n)", "m.xml:2: this ')' closes nothing"),
                arguments("time: {end: 5}", "neither XML nor a FED file"),
                arguments("", "neither XML nor a FED file"));
    }
}
