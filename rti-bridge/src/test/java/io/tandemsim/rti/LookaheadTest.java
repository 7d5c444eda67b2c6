package io.tandemsim.rti;

import static io.tandemsim.rti.TestFederate.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.RtiException.Reason;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LookaheadTest {
    private final TestFederation federation = new TestFederation();
    private final TestFederate a = federation.join("A").timed(10);
    private final TestFederate b = federation.join("B").timed(10);
    private final TestFederate c = federation.join("C").timed(10);

    @BeforeEach
    void link() {
        a.linkTo(b, 0);
        a.linkTo(c, 25);
    }

    @Test
    void eachLinkHasTheLargerOfItsOwnLookaheadAndTheFederates() {
        assertThat(b.rti.queryGalt()).contains(LogicalTime.at(10));
        assertThat(c.rti.queryGalt()).contains(LogicalTime.at(25));
        assertRefused(Reason.INVALID_LOGICAL_TIME, () -> a.send(b, 9, "x"));
        assertRefused(Reason.INVALID_LOGICAL_TIME, () -> a.send(c, 24, "x"));
    }

    @Test
    void whileARequestIsPendingSendsAreJudgedFromTheRequestedTime() {
        a.ner(50);

        assertRefused(Reason.INVALID_LOGICAL_TIME, () -> a.send(b, 59, "x"));
    }

    @Test
    void zeroLookaheadStillForbidsTheGrantedTimeItself() {
        TestFederate d = federation.join("D").timed(0);
        d.linkTo(a, 0);

        assertRefused(Reason.INVALID_LOGICAL_TIME, () -> d.send(a, 0, "x"));
        assertThat(a.rti.queryGalt()).contains(new LogicalTime(0, 1));
    }

    @Test
    void aLargerLookaheadHoldsAtOnce() {
        b.tar(15);
        a.rti.modifyLookahead(20);

        assertThat(b.hears()).containsExactly("grant 15");
        assertRefused(Reason.INVALID_LOGICAL_TIME, () -> a.send(b, 19, "x"));
    }

    @Test
    void aSmallerLookaheadTakesHoldAsTimeAdvances() {
        a.rti.modifyLookahead(2);
        a.tar(5);
        a.hears();
        assertThat(b.rti.queryGalt()).contains(LogicalTime.at(10));
        assertRefused(Reason.INVALID_LOGICAL_TIME, () -> a.send(b, 9, "x"));

        a.tar(20);
        assertThat(b.rti.queryGalt()).contains(LogicalTime.at(22));
    }

    @Test
    void lookaheadCannotBeNegativeOrChangeDuringARequest() {
        assertRefused(Reason.INVALID_LOOKAHEAD, () -> a.rti.modifyLookahead(-1));
        assertRefused(Reason.INVALID_LOOKAHEAD, () -> a.linkTo(b, -1));
        a.tar(5);
        assertRefused(Reason.IN_TIME_ADVANCING_STATE, () -> a.rti.modifyLookahead(20));
    }

    @Test
    void aHugeLookaheadDoesNotWrapRound() {
        a.tar(5);
        a.hears();
        a.rti.modifyLookahead(Long.MAX_VALUE);

        assertThat(b.rti.queryGalt()).isEmpty();
    }
}
