package io.tandemsim.rti.internal.hla;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.HlaPlan;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FailureDetectorTest {
    private final List<String> log = new ArrayList<>();
    private final FailureDetector detector = new FailureDetector(
            new HlaPlan(
                    "f",
                    "",
                    List.of("me", "peer", "partner"),
                    Set.of("partner"),
                    BigDecimal.ONE,
                    100,
                    HlaPlan.Pace.HALF_STEPS,
                    Duration.ofSeconds(60),
                    Duration.ofSeconds(6)),
            "me",
            log::add);

    @Test
    void theStartWaitsForPeersToSpeakAndForPartnersToJoin() {
        detector.joined("peer");
        pass(5);
        assertThat(log).containsExactly("the start has waited 5 s: peer, partner has not joined federation 'f'");

        detector.joined("partner");
        assertThat(detector.missing()).containsExactly("peer");
        hear(Heartbeat.State.JOINING);
        assertThat(detector.missing()).isEmpty();
    }

    @Test
    void aSilentPeerIsLostAfterTheTimeout() {
        start();
        pass(6);

        assertThatThrownBy(() -> pass(1)).hasMessage("lost federate peer: nothing has been heard from it for 6 s");
    }

    @Test
    void aPeerInALongEventIsExplainedAndNeverGivenUp() {
        start();
        passHearing(100, Heartbeat.State.WORKING);

        assertThat(log).hasSize(5).first().isEqualTo("time has stood at 7 for 5 s: peer is working");
    }

    @Test
    void aPartnerThatHoldsUpTimeIsNamedAndInTheEndGivenUp() {
        start();
        passHearing(60, Heartbeat.State.WAITING);

        assertThat(log)
                .hasSize(4)
                .allMatch(line -> line.contains("the external federate partner has not asked to advance"));
        assertThatThrownBy(() -> pass(1)).hasMessageStartingWith("gave up after 61 s: the external federate partner");
    }

    @Test
    void leavingIsALossOnlyBeforeTheEnd() {
        start();
        detector.left("a stranger");
        detector.checkNoneLeft();
        detector.left("partner");
        assertThatThrownBy(detector::checkNoneLeft).hasMessageStartingWith("lost federate partner: it left");

        detector.end();
        assertThatCode(detector::checkNoneLeft).doesNotThrowAnyException();
    }

    @Test
    void theEndNeedsEveryPeersWord() {
        start();
        assertThat(detector.haveAllEnded()).isFalse();

        hear(Heartbeat.State.ENDED);
        pass(30);
        assertThat(detector.haveAllEnded()).isTrue();
    }

    private void start() {
        detector.joined("partner");
        hear(Heartbeat.State.JOINING);
        detector.start();
    }

    private void hear(Heartbeat.State state) {
        detector.heard(new Heartbeat("peer", state, "", Map.of()));
    }

    private void passHearing(int seconds, Heartbeat.State state) {
        for (int i = 0; i < seconds; i++) {
            hear(state);
            pass(1);
        }
    }

    private void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            detector.advance(Duration.ofSeconds(1), false, "7");
        }
    }
}
