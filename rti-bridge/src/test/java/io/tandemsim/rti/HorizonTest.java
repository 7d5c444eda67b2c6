package io.tandemsim.rti;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.internal.time.FlowLimits;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HorizonTest {
    private final TestFederation federation = new TestFederation();
    private final TestFederate a = federation.join("A").timed(0);
    private final TestFederate b = federation.join("B").timed(0);

    @BeforeEach
    void linkAToB() {
        a.linkTo(b, 10);
    }

    @Test
    void unlessAskedForTheHorizonIsTheGrantedTime() {
        b.tar(3);
        b.hears();

        assertThat(b.grant.horizon()).isEqualTo(LogicalTime.at(3));
    }

    @Test
    void aGrantBringsEverythingBeforeGalt() {
        b.rti.enableHorizons();
        a.send(b, 12, "x");
        a.send(b, 39, "y");
        a.send(b, 40, "z");
        a.tar(30);
        b.ner(100);

        assertThat(b.hears()).containsExactly("x@12", "y@39", "grant 12");
        assertThat(b.grant.horizon()).isEqualTo(LogicalTime.endOf(39));
    }

    @Test
    void aWindowThatHasNotBeenCollectedGrowsWithWhatHasSinceBecomeSafe() {
        b.rti.enableHorizons();
        b.ner(5);
        a.send(b, 25, "x");
        a.tar(30);

        assertThat(b.hears()).containsExactly("x@25", "grant 5");
        assertThat(b.grant.horizon()).isEqualTo(LogicalTime.endOf(39));
    }

    @Test
    void aHorizonStopsShortOfTheFederatesOwnEcho() {
        b.linkTo(a, 5);
        a.rti.enableHorizons();
        b.ner(1000);
        a.ner(20);
        a.hears();

        assertThat(a.grant.horizon()).isEqualTo(LogicalTime.endOf(34));
    }

    @Test
    void withNothingUpstreamTheHorizonIsUnlimited() {
        a.rti.enableHorizons();
        a.ner(0);
        a.hears();

        assertThat(a.grant.horizon()).isEqualTo(LogicalTime.NEVER);
    }

    @Test
    void aLargeWindowIsCutButNeverBetweenEqualTimestamps() {
        b.rti.enableHorizons();
        for (int i = 0; i < 3 * FlowLimits.LARGEST_WINDOW; i++) {
            a.send(b, 10 + i / 1000, "x");
        }
        a.tar(100);
        b.ner(100);
        b.hears();

        assertThat(b.received).hasSize(2000);
        assertThat(b.grant.horizon()).isEqualTo(LogicalTime.endOf(11));
    }

    @Test
    void aSenderThatRunsAheadIsHeldUntilItsReceiverCatchesUp() {
        flood(10);
        a.tar(50);
        assertThat(a.hears()).isEmpty();

        b.ner(100);
        assertThat(a.hears()).containsExactly("grant 50");
    }

    @Test
    void aSenderIsNotHeldByAReceiverThatIsWaitingForIt() {
        flood(5000);
        b.ner(9000);
        a.tar(50);

        assertThat(a.hears()).containsExactly("grant 50");
    }

    private void flood(long ticks) {
        for (int i = 0; i <= FlowLimits.LARGEST_BACKLOG; i++) {
            a.send(b, ticks, "x");
        }
    }
}
