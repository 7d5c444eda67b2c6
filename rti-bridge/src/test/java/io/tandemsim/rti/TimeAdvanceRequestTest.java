package io.tandemsim.rti;

import static io.tandemsim.rti.TestFederate.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.RtiException.Reason;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TimeAdvanceRequestTest {
    private final TestFederation federation = new TestFederation();
    private final TestFederate a = federation.join("A").timed(10);
    private final TestFederate b = federation.join("B").timed(10);

    @BeforeEach
    void linkAToB() {
        a.linkTo(b, 0);
    }

    @Test
    void aFederateWithNothingUpstreamNeverWaits() {
        a.tar(1_000_000);

        assertThat(a.hears()).containsExactly("grant 1000000");
        assertThat(a.rti.queryGalt()).isEmpty();
    }

    @Test
    void aGrantWaitsUntilNothingCanComeAtTheRequestedTime() {
        b.tar(9);
        assertThat(b.hears()).containsExactly("grant 9");

        b.tar(10);
        assertThat(b.hears()).isEmpty();

        a.tar(1);
        assertThat(b.hears()).containsExactly("grant 10");
    }

    @Test
    void everythingUpToTheGrantComesFirstInTimestampOrder() {
        a.send(b, 21, "later");
        a.send(b, 20, "second");
        a.send(b, 12, "first");
        a.tar(50);
        b.tar(20);

        assertThat(b.hears()).containsExactly("first@12", "second@20", "grant 20");
    }

    @Test
    void equalTimestampsGoBySenderAndThenInTheOrderSent() {
        TestFederate c = federation.join("C").timed(10);
        c.linkTo(b, 0);
        c.send(b, 10, "c1");
        c.send(b, 10, "c2");
        c.tar(50);
        a.send(b, 10, "a1");
        a.tar(50);
        b.tar(10);

        assertThat(b.hears()).containsExactly("a1@10", "c1@10", "c2@10", "grant 10");
    }

    @Test
    void aPendingRequestIsAlreadyAPromise() {
        b.linkTo(a, 0);
        a.tar(100);
        b.tar(105);

        assertThat(a.hears()).containsExactly("grant 100");
        assertThat(b.hears()).containsExactly("grant 105");
    }

    @Test
    void anUnconstrainedFederateIsGrantedAtOnce() {
        TestFederate c = federation.join("C");
        a.linkTo(c, 0);
        c.tar(500);

        assertThat(c.hears()).containsExactly("grant 500");
    }

    @Test
    void aFederateThatStopsRegulatingHoldsNobodyBack() {
        b.tar(500);
        a.rti.disableTimeRegulation();

        assertThat(b.hears()).containsExactly("grant 500");
        assertRefused(Reason.NOT_ENABLED, () -> a.send(b, 600, "x"));
    }

    @Test
    void litsCountsWhatIsQueuedAndGaltDoesNot() {
        a.send(b, 15, "x");
        a.tar(30);

        assertThat(b.rti.queryGalt()).contains(LogicalTime.at(40));
        assertThat(b.rti.queryLits()).contains(LogicalTime.at(15));
    }

    @Test
    void theCurrentTimeMayBeAskedForButNotThePast() {
        a.tar(5);
        a.hears();
        a.tar(5);

        assertThat(a.hears()).containsExactly("grant 5");
        assertRefused(Reason.LOGICAL_TIME_ALREADY_PASSED, () -> a.tar(4));
        assertRefused(Reason.LOGICAL_TIME_ALREADY_PASSED, () -> a.ner(4));
    }

    @Test
    void aSecondRequestIsRefusedUntilTheGrantHasBeenEvoked() {
        a.tar(5);

        assertRefused(Reason.IN_TIME_ADVANCING_STATE, () -> a.tar(6));
        assertRefused(Reason.IN_TIME_ADVANCING_STATE, () -> a.ner(6));
        assertThat(a.hears()).containsExactly("grant 5");
    }

    @Test
    void rolesAreEnabledOnce() {
        assertRefused(Reason.ALREADY_ENABLED, () -> a.rti.enableTimeRegulation(1));
        assertRefused(Reason.ALREADY_ENABLED, a.rti::enableTimeConstrained);
        assertRefused(Reason.NOT_ENABLED, federation.join("C").rti::disableTimeRegulation);
        assertRefused(Reason.NOT_ENABLED, federation.join("D").rti::enableHorizons);
    }
}
