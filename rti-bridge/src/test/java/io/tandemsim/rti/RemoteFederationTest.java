package io.tandemsim.rti;

import static io.tandemsim.rti.TestFederate.assertRefused;
import static io.tandemsim.rti.TestFederate.link;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.RtiException.Reason;
import io.tandemsim.rti.internal.net.CloseReason;
import io.tandemsim.rti.internal.net.FrameInput;
import io.tandemsim.rti.internal.net.FrameStream;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.net.TcpListener;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RemoteFederationTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);
    private static final Network NETWORK = Network.loopback().withTimeout(TIMEOUT);

    private final ServedFederation served = new ServedFederation(NETWORK);

    @AfterEach
    void close() {
        served.close();
    }

    @Test
    void theManagerShowsWhoIsMissingAndHoldsTheStartUntilAllHaveJoined() throws Exception {
        TestFederate b = join("B");
        served.awaitLog("B has joined; waiting for A");
        b.awaits("announce " + Roster.END);
        b.rti.achieveSynchronizationPoint(Roster.START);
        assertThat(b.rti.queryGalt()).isEmpty();
        assertThat(b.hears()).isEmpty();

        TestFederate a = join("A");
        a.linkTo(b, 10);
        a.awaits("announce " + Roster.END);
        a.rti.achieveSynchronizationPoint(Roster.START);
        assertThat(b.awaits("synchronized " + Roster.START)).hasSize(1);
        served.finish(a, b);
    }

    @Test
    void timeServicesAndTheirErrorsWorkAsTheyDoLocally() throws Exception {
        TestFederate a = join("A");
        TestFederate b = join("B");
        ServedFederation.start(a, b);

        assertThat(b.rti.queryGalt()).contains(LogicalTime.at(10));
        a.rti.modifyLookahead(25);
        assertThat(b.rti.queryLits()).contains(LogicalTime.at(25));
        assertRefused(Reason.INVALID_LOGICAL_TIME, () -> a.send(b, 24, "x"));
        assertRefused(Reason.LABEL_NOT_UNIQUE, () -> a.rti.registerSynchronizationPoint(Roster.END));
        b.tar(40);
        served.awaitLog("federate=B, state=WAITING, time=tick 0, wanted=tick 40, other=A");
        a.rti.disableTimeRegulation();
        assertThat(b.awaits("grant 40")).hasSize(1);
    }

    @Test
    void aBatchFarLargerThanAnySocketBufferGetsThroughBothWays() throws Exception {
        TestFederate a = join("A");
        TestFederate b = join("B");
        b.linkTo(a, 10);
        ServedFederation.start(a, b);
        for (int i = 0; i < 3000; i++) {
            a.send(b, 10, "x".repeat(5000));
            b.send(a, 10, "y".repeat(5000));
        }
        a.tar(10);
        b.tar(10);

        assertThat(a.awaits("grant 10")).hasSize(3001);
        assertThat(b.awaits("grant 10")).hasSize(3001);
    }

    @Test
    void aFederateHasOnlyItsOwnLinksAndName() throws Exception {
        Rti rti = served.admit("B", NETWORK).rti();

        assertRefused(Reason.NOT_PERMITTED, () -> ServedFederation.join("A", rti));
        ServedFederation.join("B", rti);
        assertRefused(Reason.NOT_PERMITTED, () -> rti.publish(link("A", "B"), 1));
        assertRefused(Reason.NOT_PERMITTED, () -> rti.subscribe(link("B", "A")));
        assertRefused(Reason.NOT_PERMITTED, () -> rti.subscribe(TestFederate.TRANSFER));
        assertRefused(Reason.NOT_PERMITTED, () -> rti.destroyFederation(TestFederation.NAME));
    }

    @Test
    void aFederateThatIsMerelySlowIsNotTakenForDead() throws Exception {
        TestFederate a = join("A");
        TestFederate b = join("B");
        ServedFederation.start(a, b);

        Thread.sleep(TIMEOUT.multipliedBy(2).toMillis());

        served.finish(a, b);
    }

    @Test
    void aCutLineIsNoticedAtBothEndsEvenWhileDataIsStuckInIt() throws Exception {
        try (TcpRelay relay = new TcpRelay(served.server.endpoint())) {
            TestFederate a = join("A");
            TestFederate b = ServedFederation.join(
                    "B", served.admit("B", NETWORK, relay.endpoint()).rti());
            ServedFederation.start(a, b);
            b.tar(10);
            b.rti.queryGalt();
            relay.cut();
            a.send(b, 10, "x".repeat(10_000_000));
            a.tar(50);

            assertThatThrownBy(() -> a.awaits("nothing")).hasMessage("lost federate B: nothing was heard for 2 s");
            assertThatThrownBy(() -> b.awaits("nothing")).hasMessageStartingWith("lost the RTI at " + relay.endpoint());
            assertThatThrownBy(served.result::get).hasMessageContaining("lost federate B");
        }
    }

    @Test
    void leavingOrResigningBeforeTheEndFailsTheFederation() throws Exception {
        TestFederate a = join("A");
        TestFederate b = join("B");
        ServedFederation.start(a, b);

        assertThatThrownBy(b.rti::resign).isInstanceOf(AbortedException.class);
        assertThatThrownBy(() -> a.awaits("nothing")).hasMessage("federate B resigned before the end");
    }

    @Test
    void theFederationGoesOnWithoutAnObserverThatLeaves() throws Exception {
        RemoteRti observer = served.admit("O", NETWORK);
        TestFederate o = ServedFederation.join("O", observer.rti());
        o.rti.subscribe(link("A", "B"));
        TestFederate a = join("A");
        TestFederate b = join("B");
        ServedFederation.start(a, b, o);

        observer.close();

        assertThatThrownBy(() -> served.admit("O", NETWORK)).isInstanceOf(RefusedException.class);
        served.finish(a, b);
    }

    @Test
    void bothSidesGiveUpWaitingAndSayForWhom() throws Exception {
        Endpoint endpoint;
        try (RtiServer lonely =
                new RtiServer(ServedFederation.ROSTER, served, Endpoint.loopback(0), NETWORK, line -> {}, line -> {})) {
            endpoint = lonely.endpoint();
            assertThatThrownBy(() -> lonely.run(Duration.ofSeconds(1)))
                    .hasMessage("the RTI gave up after 1 s, which is its --wait: waiting for A, B");
        }

        assertThatThrownBy(() -> RemoteRti.connect(endpoint, "A", NETWORK, Duration.ofMillis(300), line -> {}))
                .isInstanceOf(AbortedException.class)
                .hasMessageEndingWith("waiting for the RTI at " + endpoint + " (connection refused)");
    }

    @Test
    void aListenerThatIsClosedTakesNobodyMore() {
        for (int attempt = 0; attempt < 200; attempt++) {
            TcpListener listener =
                    NETWORK.connector().listen(Endpoint.loopback(0), (name, connection) -> {}, line -> {});
            listener.start();
            LockSupport.parkNanos(200_000);
            listener.close();

            assertThatThrownBy(() -> NETWORK.connector().dialRti(Endpoint.loopback(listener.port()), "A"))
                    .isInstanceOf(ConnectException.class);
        }
    }

    @Test
    void aCutBetweenTwoPeersStopsEverybodyAlthoughBothStillReachTheRti() throws Exception {

        RemoteRti b = served.admit("B", NETWORK);
        // The test plays A, so that it can offer the relay's address as its own.
        FramedConnection toRti = NETWORK.connector().dialRti(served.server.endpoint(), "A");
        Secret master = Secret.random();
        try (TcpListener listener = NETWORK.connector()
                        .listen(
                                Endpoint.loopback(0),
                                Optional.of(master),
                                (name, connection) -> connection.start(name, new DenialWatcher()),
                                line -> {});
                TcpRelay relay = new TcpRelay(Endpoint.loopback(listener.port()))) {
            listener.start();
            DenialWatcher a = new DenialWatcher();
            toRti.start("rti", a);
            MessageCodec.send(toRti, new Message.Terms(Map.of()));
            a.admitted.await();
            MessageCodec.send(toRti, new Message.Peer("A", relay.endpoint(), new byte[0], master.bytes()));
            // The answer to this shows that the offer is in, so that B comes later and does the dialling.
            MessageCodec.send(toRti, new Message.Call(Message.Service.QUERY_GALT, "", 0, 0));
            a.denied.await();
            TestFederate peer = ServedFederation.join(
                    "B", b.rtiWithNullMessages(ServedFederation.PEERS, Endpoint.loopback(0), NullMessages.WHEN_NEWS));
            relay.cut();

            assertThatThrownBy(() -> peer.awaits("nothing")).hasMessageContaining("lost federate A, as seen from B");
            assertThatThrownBy(served.result::get).hasMessageContaining("lost federate A, as seen from B");
        }
    }

    /** Keeps a connection alive, and notices nothing on it but its terms and a denial. */
    static final class DenialWatcher implements FrameStream.Receiver {
        final CountDownLatch admitted = new CountDownLatch(1);
        final CountDownLatch denied = new CountDownLatch(1);

        @Override
        public void frame(FrameInput frame) throws IOException {
            Message message = MessageCodec.read(frame);
            if (message instanceof Message.Terms) {
                admitted.countDown();
            } else if (message instanceof Message.Denial) {
                denied.countDown();
            }
        }

        @Override
        public void ended(CloseReason closeReason) {}
    }

    private TestFederate join(String name) throws InterruptedException {
        return ServedFederation.join(name, served.admit(name, NETWORK).rti());
    }
}
