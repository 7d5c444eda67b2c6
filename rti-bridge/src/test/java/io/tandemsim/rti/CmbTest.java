package io.tandemsim.rti;

import static io.tandemsim.rti.TestFederate.assertRefused;
import static io.tandemsim.rti.TestFederate.link;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.internal.cmb.CmbBackend;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.time.FlowLimits;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CmbTest {
    private static final List<Channel> CHANNELS = List.of(channel("A", "B"), channel("B", "A"), channel("C", "B"));

    private final TestFederation federation =
            new TestFederation(EmbeddedRti.withNullMessages(CHANNELS, NullMessages.WHEN_NEWS));
    private final TestFederate a = federation.join("A").timed(0);
    private final TestFederate b = federation.join("B").timed(0);
    private final TestFederate c = federation.join("C").timed(0);

    @Test
    void aFederateWaitsForEveryInputLink() {
        a.linkTo(b, 10);
        c.linkTo(b, 10);
        a.send(b, 12, "x");
        a.tar(50);
        b.ner(100);
        assertThat(b.hears()).isEmpty();
        assertThat(federation.embedded.standings(TestFederation.NAME))
                .contains(new Standing("B", Standing.State.WAITING, LogicalTime.ZERO, LogicalTime.at(12), "C"));

        c.tar(3);
        assertThat(b.hears()).containsExactly("x@12", "grant 12");
    }

    @Test
    void anInteractionIsHeldUntilNothingEarlierCanFollowIt() {
        c.linkTo(b, 10);
        a.tar(1000);
        c.send(b, 90, "slow");
        c.tar(20);
        c.hears();
        assertThat(b.rti.queryLits()).contains(LogicalTime.at(30));

        c.send(b, 35, "fast");
        c.tar(100);
        b.tar(100);
        assertThat(b.hears()).containsExactly("fast@35", "slow@90", "grant 100");
    }

    @Test
    void anIdleCycleCreepsForwardByOneNullMessageForEachLookahead() {
        a.linkTo(b, 10);
        b.linkTo(a, 10);
        c.tar(0);
        a.ner(95);
        b.ner(95);
        List<String> heard = new ArrayList<>();
        for (int turn = 0; turn < 20; turn++) {
            heard.addAll(a.hears());
            heard.addAll(b.hears());
        }

        assertThat(heard).containsExactly("grant 95", "grant 95");
        // Bounds of 10, 20, ... 100 go to and fro, then each side says 105. C says once that it will never send.
        assertThat(federation.embedded.nullMessages()).isEqualTo(10 + 2 + 1);
    }

    @Test
    void aSenderThatRunsAheadIsHeldUntilItsReceiverReportsProgress() {
        c.linkTo(b, 10);
        a.tar(0);
        for (int i = 0; i <= FlowLimits.LARGEST_BACKLOG; i++) {
            c.send(b, 10, "x");
        }
        c.tar(50);
        assertThat(c.hears()).isEmpty();

        b.ner(100);
        assertThat(c.hears()).containsExactly("grant 50");
    }

    @Test
    void whatAResigningFederateStillHoldsIsSent() {
        c.linkTo(b, 10);
        a.tar(0);
        c.send(b, 90, "last");
        c.rti.resign();
        b.tar(500);

        assertThat(b.hears()).containsExactly("last@90", "grant 500");
    }

    @Test
    void aFederateHasOnlyItsOwnChannelsAndDeclaresThemFirst() {
        assertRefused(Reason.NOT_PERMITTED, () -> c.rti.publish(link("A", "B"), 1));
        assertRefused(Reason.NOT_PERMITTED, () -> c.rti.subscribe(link("A", "B")));
        a.tar(1);
        assertRefused(Reason.DECLARED_TOO_LATE, () -> a.rti.publish(link("A", "B"), 1));
        assertRefused(Reason.NOT_ENABLED, () -> federation.join("D").tar(1));
    }

    @Test
    void aSubscriberGetsEachInteractionOnceAsTheMostSpecificClassThatItSubscribedTo() {
        a.rti.publish(link("A", "B"), 10);
        b.rti.subscribe(TestFederate.TRANSFER);
        c.linkTo(b, 10);

        a.send(b, 12, "from A");
        c.send(b, 13, "from C");
        a.tar(50);
        c.tar(50);
        b.tar(20);

        assertThat(b.hears()).containsExactly("@12", "from C@13", "grant 20");
        assertThat(b.received).extracting(Interaction::type).containsExactly(TestFederate.TRANSFER, link("C", "B"));
    }

    @Test
    void aPeerThatUsesAnothersChannelOrBreaksItsPromiseIsNamed() {
        assertThatThrownBy(() -> receive(new Message.Transfer(0, LogicalTime.at(5), new byte[0], List.of(new byte[0]))))
                .hasMessageStartingWith("federate C broke the protocol: an interaction came on a link that is not");
        assertThatThrownBy(() -> receive(new Message.Null(LogicalTime.at(9)), new Message.Null(LogicalTime.at(8))))
                .hasMessage("federate C broke the protocol: it sent tick 8 after promising nothing before tick 9");
    }

    private static void receive(Message... fromC) {
        EmbeddedBackend control = new EmbeddedBackend();
        control.create("f", List.of());
        CmbBackend.Transport transport = CmbBackend.localTransport();
        transport.send("C", "B", List.of(fromC));
        new CmbBackend(control, CHANNELS, transport, NullMessages.WHEN_NEWS)
                .join("f", "B", () -> {})
                .poll();
    }

    static Channel channel(String from, String to) {
        return new Channel(link(from, to), from, to);
    }
}
