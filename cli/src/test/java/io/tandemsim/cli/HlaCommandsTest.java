package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.cli.internal.jvm.RtiJars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that take an RTI's jar, with the strict double as that RTI. */
class HlaCommandsTest {
    private static final List<Object> HLA = List.of("--transport", "hla", "--rti-jar", StrictRti.JAR);

    @TempDir
    Path folder;

    @Test
    void theDefaultIsTarAndItGivesTheReferenceExits() throws IOException {
        tandem("run", scenario("bicycle-factory"), HLA, "--trace", "--out", folder)
                .succeeds();

        assertThat(ReferenceScenariosTest.exits(folder)).isEqualTo(ReferenceScenariosTest.reference("bicycle-factory"));
        assertThat(Invocation.summary(folder).get("sync").asText()).isEqualTo("tar");
        assertThat(Invocation.summary(folder).get("transport").asText()).isEqualTo("hla");
    }

    @Test
    void nerIsOfferedOnOtherRtis() {
        assertThat(tandem("verify", scenario("local-feedback"), HLA, "--sync", "ner", "--end", 1000)
                        .succeeds()
                        .out())
                .contains("NER on an IEEE 1516e RTI is identical to sequential");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sync ner --rti-setting strict.name=portico | NER would give wrong results on portico 1
            --sync cmb | CMB keeps time with no RTI
            --lookahead 0 | bicycle-factory.yaml:31: link WPL -> BAL (Wheel) has zero lookahead
            --lookahead 0.00001 | so TAR needs 20000000000 steps
            --end 1e9 | Choose a coarser time.resolution
            --rti-designator nowhere | there is no RTI at nowhere
            """)
    void whatCannotBeDoneRightlyIsRefused(String options, String message) {
        Invocation run = tandem(
                "run", scenario("bicycle-factory"), HLA, List.of(options.split(" ")), "--out", folder.resolve("out"));

        assertThat(run.err()).contains(message);
        assertThat(run.status()).isEqualTo(2);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anRtiThatGrantsTooSoonIsCaught() {
        Invocation run =
                tandem("run", scenario("bicycle-factory"), HLA, "--rti-setting", "strict.fault=tar", "--out", folder);

        assertThat(run.err()).contains("after it had granted");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aPartnerThatNeverComesIsNamed() {
        Invocation run = tandem("run", scenario("external/scenario"), HLA, "--wait", "1s", "--out", folder);

        assertThat(run.err()).contains("FPL has not joined federation 'bicycle-factory'");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void withNoRtiItSaysHowToSupplyOne() {
        assertThatThrownBy(() -> new RtiJars(List.of(), null))
                .hasMessageContainingAll("no IEEE 1516e RTI", "--rti-jar", "RTI_HOME");
        assertThatThrownBy(() -> new RtiJars(List.of(), folder.toString()))
                .hasMessageContainingAll(folder.toString(), "--rti-jar");
        assertThat(tandem("doctor", "--rti-jar", scenario("pipeline")).err())
                .contains("no IEEE 1516e RTI was found in");
        assertThat(tandem("doctor", "--rti-jar", "missing.jar").status()).isEqualTo(2);
    }

    @Test
    void rtiHomeIsSearchedForJars() throws IOException {
        Path jar = Files.copy(
                StrictRti.JAR, Files.createDirectory(folder.resolve("lib")).resolve("rti.jar"));

        assertThat(new RtiJars(List.of(), folder.toString()).paths()).containsExactly(jar);
    }

    @Test
    void anExternalFederateNeedsHla() {
        assertThat(tandem("check", scenario("external/scenario")).succeeds().out())
                .contains("FPL is external");
        assertThat(tandem("run", scenario("external/scenario"), "--out", folder).err())
                .contains("scenario.yaml:13: FPL is external", "--transport hla");
        assertThat(tandem("join", scenario("external/scenario"), "--as", "FPL").err())
                .contains("nothing here to run");
        assertThat(tandem("join", scenario("external/scenario"), "--as", "BAL", HLA, "--insecure")
                        .err())
                .contains("--insecure is for Tandem's own RTI");
    }

    @Test
    void theDoctorSaysWhichSyncIsSafe() {
        assertThat(tandem("doctor", "--rti-jar", StrictRti.JAR, "--rti-setting", "strict.fault=ner")
                        .succeeds()
                        .out())
                .containsPattern("timeAdvanceRequest +ok")
                .containsPattern("nextMessageRequest +WRONG")
                .contains("with --sync tar, but not with ner");
    }
}
