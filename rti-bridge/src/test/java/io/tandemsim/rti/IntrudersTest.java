package io.tandemsim.rti;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.net.FramedConnection;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each test connects in some wrong way while a federation is running, which must then still reach its end. */
class IntrudersTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);
    private static final String PREAMBLE = "544e444d000100";

    private final Network rti = Network.loopbackWithNewSecret().withTimeout(TIMEOUT);
    private final ServedFederation served = new ServedFederation(rti);
    private TestFederate a;
    private TestFederate b;

    @BeforeEach
    void start() throws InterruptedException {
        a = ServedFederation.join("A", served.admit("A", as("A")).rti());
        b = ServedFederation.join("B", served.admit("B", as("B")).rti());
        ServedFederation.start(a, b);
    }

    @AfterEach
    void theFederationIsUnharmed() throws Exception {
        try (served) {
            served.finish(a, b);
        }
    }

    @Test
    void aWrongSecretNoSecretOrAnotherFederatesSecret() {
        for (Network wrong : List.of(Network.loopback(new byte[32]), Network.loopback(), as("A"))) {
            assertTurnedAway(() -> served.admit("O", wrong), "wrong secret for 'O'");
        }
    }

    @Test
    void aRepeatedOrUnknownName() {
        assertTurnedAway(() -> served.admit("A", as("A")), "A has already joined");
        assertTurnedAway(() -> served.admit("Z", as("Z")), "has no federate 'Z'. It has A, B");
    }

    @Test
    void credentialsWhereThereAreNone() {
        Network secured = Network.secured(Credentials.forNewRti().issue("O"));

        assertTurnedAway(() -> served.admit("O", secured), "it has no credentials, and this end uses them");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            474554202f20485454502f312e310d0a | it does not speak Tandem's protocol
            544e444d006300 | it speaks protocol version 99, and this Tandem version 1
            P7fffffff | a frame of 2147483647 bytes is over the limit of 2048
            P00000000 | a frame is empty
            P000000026300 | a frame of type 99 came in place of one of type 4
            P00000005047fffffff | a frame of type 4 ends in the middle of a field
            P0000002004 | did not say who it is in time
            544e | did not say who it is in time
            '' | did not say who it is in time
            """)
    void bytesThatAreNoHandshake(String hex, String reason) throws Exception {
        try (Socket socket = connect()) {
            socket.getOutputStream().write(HexFormat.of().parseHex(hex.replace("P", PREAMBLE)));

            awaitHangUp(socket);
        }
        served.awaitLog("turned away 127.0.0.1");
        assertThat(served.log)
                .filteredOn(line -> line.startsWith("turned away"))
                .singleElement()
                .asString()
                .contains(reason);
    }

    @Test
    void aFrameThatIsCutOff() throws Exception {
        try (Socket socket = connect()) {
            socket.getOutputStream().write(HexFormat.of().parseHex(PREAMBLE + "0000002004"));
            socket.shutdownOutput();

            served.awaitLog("the connection closed in the middle of a frame");
        }
    }

    @Test
    void aCallerWithTheSecretThatThenSaysNothingOrTheWrongThing() throws Exception {
        FramedConnection silent = as("O").connector().dialRti(served.server.endpoint(), "O");
        silent.start("rti", new RemoteFederationTest.DenialWatcher());
        FramedConnection hasty = as("A").connector().dialRti(served.server.endpoint(), "A");
        MessageCodec.send(hasty, new Message.Request(new AdvanceRequest(AdvanceRequest.Kind.TAR, LogicalTime.at(99))));

        served.awaitLog("a Request frame is out of place");
        served.awaitLog("it did not introduce itself in time");
    }

    @Test
    void aCrowdOfSilentCallersKeepsNobodyFromTheDoor() throws Exception {
        List<Socket> crowd = new ArrayList<>();
        try {
            while (crowd.size() < 300) {
                crowd.add(connect());
            }

            assertTurnedAway(() -> served.admit("A", as("A")), "A has already joined");
        } finally {
            for (Socket socket : crowd) {
                socket.close();
            }
        }
    }

    private Network as(String name) {
        return Network.loopback(rti.secretFor(name)).withTimeout(TIMEOUT);
    }

    private Socket connect() throws IOException {
        return new Socket(
                InetAddress.getLoopbackAddress(), served.server.endpoint().port());
    }

    private static void awaitHangUp(Socket socket) throws IOException {
        try {
            socket.getInputStream().readAllBytes();
        } catch (SocketException reset) {
            // A hang-up with our bytes unread.
        }
    }

    private static void assertTurnedAway(ThrowingCallable attempt, String reason) {
        assertThatThrownBy(attempt).isInstanceOf(RefusedException.class).hasMessageContaining(reason);
    }
}
