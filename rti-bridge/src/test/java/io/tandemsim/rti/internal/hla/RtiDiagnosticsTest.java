package io.tandemsim.rti.internal.hla;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.Diagnosis;
import io.tandemsim.rti.HlaRti;
import io.tandemsim.rti.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RtiDiagnosticsTest {
    @AfterEach
    void mendTheRti() {
        System.clearProperty("strict.fault");
    }

    @Test
    void anRtiThatFollowsTheStandardPassesEveryTrial() throws InterruptedException {
        assertThat(diagnose())
                .hasSize(11)
                .allMatch(diagnosis -> diagnosis.fault().isEmpty());
    }

    @Test
    void aNerThatActsAsTarIsFoundOut() throws InterruptedException {
        System.setProperty("strict.fault", "ner");

        assertThat(diagnose())
                .filteredOn(diagnosis -> diagnosis.fault().isPresent())
                .containsExactly(new Diagnosis(
                        "nextMessageRequest",
                        Diagnosis.Need.FOR_NER,
                        Optional.of("expected message for 5.0, grant of 5.0; got message for 5.0, grant of 100.0")));
    }

    @Test
    void aGrantThatWaitsForNobodyIsFoundOut() throws InterruptedException {
        System.setProperty("strict.fault", "tar");

        assertThat(diagnose())
                .contains(new Diagnosis(
                        "timeAdvanceRequest",
                        Diagnosis.Need.ALWAYS,
                        Optional.of("expected no callback; got grant of 10.0")));
    }

    @Test
    void theSettingsDesignatorReachesTheRti() {
        HlaRti rti = HlaRti.load(getClass().getClassLoader(), "elsewhere");

        assertThatThrownBy(() -> rti.diagnose(diagnosis -> {}))
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll("cannot connect to strict 1", "there is no RTI at elsewhere");
    }

    @Test
    void aClassPathWithNoRtiIsRefused() {
        assertThatThrownBy(() -> HlaRti.load(ClassLoader.getPlatformClassLoader(), ""))
                .isInstanceOf(RefusedException.class)
                .hasMessageStartingWith("found no IEEE 1516e RTI");
    }

    private List<Diagnosis> diagnose() throws InterruptedException {
        List<Diagnosis> diagnoses = new ArrayList<>();
        HlaRti.load(getClass().getClassLoader(), "").diagnose(diagnoses::add);
        return diagnoses;
    }
}
