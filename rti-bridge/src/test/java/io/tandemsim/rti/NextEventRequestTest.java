package io.tandemsim.rti;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class NextEventRequestTest {
    private final TestFederation federation = new TestFederation();
    private final TestFederate a = federation.join("A").timed(0);
    private final TestFederate b = federation.join("B").timed(0);
    private final TestFederate c = federation.join("C").timed(0);

    @Test
    void theGrantIsForTheFirstInteractionAndBringsOnlyThoseOfItsTime() {
        a.linkTo(b, 1);
        a.send(b, 7, "x");
        a.send(b, 7, "y");
        a.send(b, 8, "z");
        a.tar(100);
        b.ner(50);

        assertThat(b.hears()).containsExactly("x@7", "y@7", "grant 7");
    }

    @Test
    void withNothingEarlierTheGrantIsForTheRequestedTime() {
        a.linkTo(b, 1);
        a.send(b, 60, "x");
        a.tar(100);
        b.ner(50);

        assertThat(b.hears()).containsExactly("grant 50");
    }

    @Test
    void anInteractionSentAfterTheRequestCutsItShortAllRoundARing() {
        ring(1);
        b.ner(100);
        c.ner(100);
        a.send(b, 1, "x");
        a.ner(100);
        assertThat(c.hears()).isEmpty();
        assertThat(a.hears()).isEmpty();
        assertThat(b.hears()).containsExactly("x@1", "grant 1");

        b.send(c, 2, "y");
        b.ner(100);
        assertThat(a.hears()).isEmpty();
        assertThat(c.hears()).containsExactly("y@2", "grant 2");
    }

    @Test
    void aWaitingFederatePassesOnItsUpstreamsBound() {
        a.linkTo(b, 10);
        b.linkTo(c, 5);
        b.ner(1000);
        assertThat(c.rti.queryGalt()).contains(LogicalTime.at(15));

        a.tar(20);
        assertThat(c.rti.queryGalt()).contains(LogicalTime.at(35));
    }

    @Test
    void anIdleRingJumpsStraightToItsNextEventEvenWithZeroLookahead() {
        ring(0);
        a.ner(3_000_000);
        b.ner(1_000_000);
        c.ner(2_000_000);

        assertThat(a.hears()).isEmpty();
        assertThat(b.hears()).containsExactly("grant 1000000");
        assertThat(c.hears()).isEmpty();
    }

    @Test
    void withZeroLookaheadAnInteractionGoesRoundWithinOneInstant() {
        ring(0);
        b.ner(9);
        c.ner(9);
        a.ner(5);
        a.hears();
        a.send(b, new LogicalTime(5, 1), "x");
        a.ner(9);
        assertThat(b.hears()).containsExactly("x@5.1", "grant 5.1");

        b.send(c, new LogicalTime(5, 2), "y");
        b.ner(9);
        assertThat(c.hears()).containsExactly("y@5.2", "grant 5.2");
    }

    @Test
    void federatesWithZeroLookaheadAndTheSameNextEventAreAllGranted() {
        ring(0);
        List.of(a, b, c).forEach(federate -> federate.ner(5));

        assertThat(List.of(a, b, c)).allSatisfy(each -> assertThat(each.hears()).containsExactly("grant 5"));
    }

    private void ring(long lookahead) {
        a.linkTo(b, lookahead);
        b.linkTo(c, lookahead);
        c.linkTo(a, lookahead);
    }
}
