package io.tandemsim.rti.internal.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.tandemsim.rti.internal.net.LivenessWatch.Finding;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** A check comes every tenth of a second, so the check numbered 61 is the first after 6 s. */
class LivenessWatchTest {
    private final LivenessWatch watch = new LivenessWatch(Duration.ofSeconds(6), Duration.ofSeconds(150));

    @Test
    void aSilenceIsNamedAtTheTimeoutThenEveryMinuteAndGivenUpAtTheLimit() {
        assertThat(findings(1501, false, false))
                .containsExactly(
                        entry(61, Finding.MISSING),
                        entry(601, Finding.STILL_MISSING),
                        entry(1201, Finding.STILL_MISSING),
                        entry(1501, Finding.SILENT_TOO_LONG));
    }

    @Test
    void aCloseGetsThreeSecondsEvenAfterALongSilence() {
        findings(100, false, false);
        assertThat(findings(31, true, false)).containsExactly(entry(31, Finding.CLOSED_FOR_GOOD));
    }

    @Test
    void aCloseIsWaitedOutIfTheOtherEndCanBeRestarted() {
        assertThat(findings(500, true, true)).containsExactly(entry(31, Finding.MISSING));
        assertThat(watch.check(1, false, true)).isEqualTo(Finding.BACK);
    }

    private Map<Integer, Finding> findings(int checks, boolean closed, boolean awaitsRestart) {
        Map<Integer, Finding> findings = new TreeMap<>();
        for (int check = 1; check <= checks; check++) {
            findings.put(check, watch.check(0, closed, awaitsRestart));
        }
        findings.values().removeIf(Finding.NOTHING_NEW::equals);
        return findings;
    }
}
