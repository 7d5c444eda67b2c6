package io.tandemsim.rti;

import static io.tandemsim.rti.TestFederate.TRANSFER;
import static io.tandemsim.rti.TestFederate.assertRefused;
import static io.tandemsim.rti.TestFederate.link;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.RtiException.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeclarationTest {
    private final TestFederation federation = new TestFederation();
    private final TestFederate a = federation.join("A").timed(1);
    private final TestFederate b = federation.join("B");
    private final TestFederate c = federation.join("C");

    @Test
    void onlySubscribersReceiveAndNeverTheSender() {
        a.linkTo(b, 0);
        a.rti.subscribe(link("A", "B"));
        a.send(b, 5, "x");
        a.tar(10);

        assertThat(a.hears()).containsExactly("grant 10");
        assertThat(b.hears()).containsExactly("x@5");
        assertThat(b.received.get(0).tag()).containsExactly(7);
        assertThat(c.hears()).isEmpty();
    }

    @Test
    void aSubscriberToASuperclassAloneLosesTheLeafsParameter() {
        a.linkTo(b, 0);
        c.rti.subscribe(TRANSFER);
        a.send(b, 5, "x");
        a.hears();

        assertThat(c.hears()).containsExactly("@5");
        assertThat(c.received.get(0).type()).isEqualTo(TRANSFER);
    }

    @Test
    void aSubscriberToBothReceivesOnceAsTheLeaf() {
        b.rti.subscribe(TRANSFER);
        a.linkTo(b, 0);
        a.send(b, 5, "x");
        a.hears();

        assertThat(b.hears()).containsExactly("x@5");
    }

    @Test
    void aSubscriptionToASuperclassIsALinkToo() {
        a.linkTo(b, 7);
        c.rti.subscribe(TRANSFER);

        assertThat(c.rti.queryGalt()).contains(LogicalTime.at(7));
    }

    @Test
    void classesMustBeDefinedAndPublished() {
        assertRefused(Reason.CLASS_NOT_DEFINED, () -> a.rti.publish(TRANSFER.subclass("other", List.of()), 0));
        assertRefused(Reason.CLASS_NOT_DEFINED, () -> a.rti.subscribe(TRANSFER.subclass("toA", List.of("extra"))));
        assertRefused(Reason.CLASS_NOT_PUBLISHED, () -> a.send(b, 5, "x"));
    }

    @Test
    void anInteractionNeedsAValueForEachParameter() {
        assertThatThrownBy(() -> new Interaction(link("A", "B"), List.of(), new byte[0], LogicalTime.ZERO))
                .hasMessageContaining("has parameters [text], but was given 0 values");
    }

    @Test
    void aLinkIntoAFederatesPastIsRefusedAndChangesNothing() {
        b.timed(1).tar(100);
        b.hears();
        a.rti.publish(link("A", "B"), 0);

        assertRefused(Reason.DECLARED_TOO_LATE, () -> b.rti.subscribe(link("A", "B")));
        assertThat(b.rti.queryGalt()).isEmpty();
    }

    @Test
    void aLateLinkIsRefusedWhenItWouldReachAThirdFederatesPast() {
        b.timed(1).linkTo(c.timed(1), 0);
        b.ner(1000);
        assertThat(b.hears()).containsExactly("grant 1000");
        TestFederate d = federation.join("D").timed(1);
        TestFederate e = federation.join("E").timed(1);
        c.linkTo(d, 0);
        c.ner(5000);
        d.tar(900);
        assertThat(d.hears()).containsExactly("grant 900");

        // C is still at 0, but D was granted 900 because nothing could wake C before 1001.
        assertRefused(Reason.DECLARED_TOO_LATE, () -> e.linkTo(c, 0));
    }

    @Test
    void aLateLinkIntoTheFutureIsAccepted() {
        a.tar(100);
        a.hears();
        a.linkTo(b.timed(1), 0);

        assertThat(b.rti.queryGalt()).contains(LogicalTime.at(101));
    }

    @Test
    void aLateRegulatorIsMovedUpToTheOthers() {
        c.linkTo(a, 0);
        a.tar(100);
        a.hears();

        assertThat(c.rti.enableTimeRegulation(5)).isEqualTo(LogicalTime.at(100));
        assertRefused(Reason.INVALID_LOGICAL_TIME, () -> c.send(a, 104, "x"));
    }

    @Test
    void aFederateThatHasRunAheadCannotBecomeConstrained() {
        a.linkTo(b, 0);
        b.tar(100);
        b.hears();

        assertRefused(Reason.DECLARED_TOO_LATE, b.rti::enableTimeConstrained);
    }
}
