package io.tandemsim.ets.internal.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.ets.EtsModels;
import io.tandemsim.ets.Finding;
import io.tandemsim.ets.Models;
import io.tandemsim.ets.ObjectModel;
import io.tandemsim.ets.ObjectModels;
import io.tandemsim.ets.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckingModelsTest {
    private final Scenario factory = Models.scenario(Models.FACTORY);
    private final EtsModels written = new EtsModels(factory, false);
    private Models files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Models(folder);
    }

    /** One fault is put into WPL's SOM. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <name>size< | <name>width< | datatype WheelEntity is .*size: TandemInt.*
            HLAinteger32BE | HLAinteger32LE | datatype TandemInt is HLAinteger32.E here, but HLAinteger32.E at .*
            <dataType>WheelEntity< | <dataType>TandemTag< | the dataType of .*transferWheelEntityBALtoWPL.Entity is .*
            <order>TimeStamp< | <order>Receive< | under ETS, transferWheelEntityWPLtoBAL must have .* the order TimeStamp
            <order>TimeStamp< | <order>Whenever< | order is 'Whenever', but must be one of Receive, TimeStamp
            <name>Entity< | <name>Thing< | parameter Thing of .* is not in the FOM
            <name>Entity< | <name>Thing< | under ETS, .* must have one parameter, named Entity
            WPLtoBAL | WPLtoFPL | class .*WPLtoFPL is not in the FOM
            WPLtoBAL | WPLtoFPL | under ETS, .* must be named transfer<Type>Entity<Source>toBAL
            <sharing>Publish< | <sharing>Neither< | WPL is the source of transferWheelEntityWPLtoBAL, but .* does not publish it
            <sharing>Subscribe< | <sharing>Neither< | WPL is the destination of transferWheelEntityBALtoWPL, but .*
            <sharing>Neither< | <sharing>Publish< | under ETS, transferEntity must not be published.*
            >minute< | >hour< | the federation's time.unit is 'hour' here, but 'minute' at .*
            <autoProvide isEnabled="false" | <autoProvide isEnabled="1" | the autoProvide switch is true here, but false at .*
            """)
    void eachFaultIsNamed(String text, String replacement, String message) {
        assertThat(ObjectModels.check(withWpl(text, replacement)))
                .anyMatch(finding -> finding.isError() && finding.message().matches(message));
    }

    @Test
    void aBasicRepresentationAgreesWithASimpleDatatypeOverIt() {
        assertThat(ObjectModels.check(withWpl("<dataType>TandemInt<", "<dataType>HLAinteger32BE<")))
                .isEmpty();
    }

    @Test
    void aMergeNamesEveryConflictWithBothPlacesAndWritesNothing() {
        ObjectModels.Merged merged = ObjectModels.merge(withWpl("(HLAinteger32B|HLAASCIIchar)", "$1x"), "m");

        assertThat(merged.xml()).isEmpty();
        assertThat(merged.findings())
                .map(Finding::toString)
                .allMatch(line ->
                        line.matches("error: .*xml:\\d+: datatype .* at .*xml:\\d+") && line.contains("WPL.xml"))
                .anyMatch(line -> line.contains("TandemInt"))
                .anyMatch(line -> line.contains("TandemTag"));
    }

    @Test
    void aMissingPartnerIsOnlyAWarning() {
        List<ObjectModel> soms = files.soms(factory);

        assertThat(ObjectModels.check(List.of(soms.get(0), soms.get(2))))
                .singleElement()
                .matches(finding -> !finding.isError()
                        && finding.message()
                                .endsWith("FPLtoBAL is subscribed to, but none of these SOMs publishes it"));
    }

    @Test
    void notesThatShareALabelAreBothKept() {
        String module =
                "<objectModel><objects><objectClass><name>HLAobjectRoot</name><objectClass notes='N1'><name>%s</name></objectClass>"
                        + "</objectClass></objects><notes><note><label>N1</label><semantics>about %<s</semantics></note></notes></objectModel>";

        String xml = ObjectModels.merge(
                        List.of(files.read("b.xml", module.formatted("B")), files.read("a.xml", module.formatted("A"))),
                        "m")
                .xml()
                .orElseThrow();

        assertThat(xml.replaceAll(">\\s+<", "><"))
                .contains(
                        "<objectClass notes=\"N1\"><name>A<", "<objectClass notes=\"N1.2\"><name>B<",
                        "<label>N1</label><semantics>about A<", "<label>N1.2</label><semantics>about B<");
    }

    @Test
    void aDatatypeMayComeFromAnotherModule() {
        ObjectModel entity = publicModel("siso-SpaceFOM_entity.xml");

        assertThat(ObjectModels.check(List.of(entity))).isNotEmpty().noneMatch(Finding::isError);
        assertThat(ObjectModels.check(List.of(entity, publicModel("siso-SpaceFOM_datatypes.xml"))))
                .isEmpty();
    }

    @Test
    void theRprFomFailsTheSchemaWithOnlyWarnings() {
        assertThat(ObjectModels.validate(
                        List.of(Models.shared("foms/siso-RPR_FOM_v2.0.xml")),
                        Models.shared("xsd/IEEE1516-DIF-2010.xsd")))
                .isNotEmpty()
                .noneMatch(Finding::isError);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "siso-RPR_FOM_v2.0.xml",
                "nasa-S_FOMfile.xml",
                "openrti-time-fdd-2000.xml",
                "pitch-Chat-2025.xml",
                "portico-RestaurantProcesses.xml",
                "portico-testfom-hla13.fed",
                "ieee-HLAstandardMIM.xml"
            })
    void everyDialectMergesWithOursToAValidFom(String name) {
        ObjectModel theirs = publicModel(name);
        ObjectModel ours = files.read("ours.xml", written.fom().replaceAll("(?s)<(switches|time|tags)>.*?</\\1>", ""));

        ObjectModels.Merged merged = ObjectModels.merge(List.of(theirs, ours), "m");

        assertThat(merged.findings()).noneMatch(Finding::isError);
        Models.assertValid(merged.xml().orElseThrow(), "DIF");
        assertThat(files.read("m.xml", merged.xml().orElseThrow()).dataTypes())
                .map(ObjectModel.DataType::name)
                .containsAll(theirs.dataTypes().stream()
                        .map(ObjectModel.DataType::name)
                        .toList());
    }

    private ObjectModel publicModel(String name) {
        return ObjectModel.read(Models.shared("foms/" + name), files.warnings::add);
    }

    private List<ObjectModel> withWpl(String pattern, String replacement) {
        List<ObjectModel> models = new ArrayList<>(files.soms(factory));
        models.set(
                0,
                files.read(
                        "WPL.xml", written.som(factory.federates().get("WPL")).replaceAll(pattern, replacement)));
        models.add(0, files.read("FOM.xml", written.fom()));
        return models;
    }
}
