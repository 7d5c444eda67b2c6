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

class PresenceTest {
    private final List<String> log = new ArrayList<>();
    private final Presence presence = new Presence(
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
        presence.joined("peer");
        pass(5);
        assertThat(log).containsExactly("the start has waited 5 s: peer, partner has not joined federation 'f'");

        presence.joined("partner");
        assertThat(presence.missing()).containsExactly("peer");
        hear(Status.State.JOINING);
        assertThat(presence.missing()).isEmpty();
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
        passHearing(100, Status.State.WORKING);

        assertThat(log).hasSize(5).first().isEqualTo("time has stood at 7 for 5 s: peer is working");
    }

    @Test
    void aPartnerThatHoldsUpTimeIsNamedAndInTheEndGivenUp() {
        start();
        passHearing(60, Status.State.WAITING);

        assertThat(log)
                .hasSize(4)
                .allMatch(line -> line.contains("the external federate partner has not asked to advance"));
        assertThatThrownBy(() -> pass(1)).hasMessageStartingWith("gave up after 61 s: the external federate partner");
    }

    @Test
    void leavingIsALossOnlyBeforeTheEnd() {
        start();
        presence.left("a stranger");
        presence.checkNoneLeft();
        presence.left("partner");
        assertThatThrownBy(presence::checkNoneLeft).hasMessageStartingWith("lost federate partner: it left");

        presence.end();
        assertThatCode(presence::checkNoneLeft).doesNotThrowAnyException();
    }

    @Test
    void theEndNeedsEveryPeersWord() {
        start();
        assertThat(presence.haveAllEnded()).isFalse();

        hear(Status.State.ENDED);
        pass(30);
        assertThat(presence.haveAllEnded()).isTrue();
    }

    private void start() {
        presence.joined("partner");
        hear(Status.State.JOINING);
        presence.start();
    }

    private void hear(Status.State state) {
        presence.heard(new Status("peer", state, "", Map.of()));
    }

    private void passHearing(int seconds, Status.State state) {
        for (int i = 0; i < seconds; i++) {
            hear(state);
            pass(1);
        }
    }

    private void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            presence.watch(Duration.ofSeconds(1), false, "7");
        }
    }
}
