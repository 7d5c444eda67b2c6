package io.tandemsim.rti;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecurityTest {
    private static final Credentials RTI = Credentials.forNewRti();

    @Test
    void withCredentialsNothingCrossesTheWireInTheClear() throws Exception {
        assertThat(overheard(Network.loopback(), name -> Network.loopback())).contains(Roster.START);
        assertThat(overheard(Network.secured(RTI), SecurityTest::as)).doesNotContain(Roster.START);
    }

    @Test
    void credentialsFromAnotherSetOrOfAnotherFederateAreRefused() {
        try (ServedFederation served = new ServedFederation(Network.secured(RTI))) {
            assertThatThrownBy(() -> served.admit(
                            "A", Network.secured(Credentials.forNewRti().issue("A"))))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("from another set");
            assertThatThrownBy(() -> served.admit("A", as("B"))).hasMessageContaining("wrong secret for 'A'");
            assertThatThrownBy(() -> served.admit("A", Network.loopback())).hasMessageContaining("it uses credentials");
        }
    }

    @Test
    void aFederateCannotPoseAsTheRti() {
        try (ServedFederation impostor = new ServedFederation(as("B"))) {
            assertThatThrownBy(() -> impostor.admit("A", as("A")))
                    .hasMessageContaining("its certificate is not the one");
        }
    }

    @Test
    void aPeersListenerIsGuardedAsTheRtisIs() throws Exception {

        Credentials ofA = RTI.issue("A");
        Endpoint listen;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            listen = Endpoint.loopback(free.getLocalPort());
        }
        try (ServedFederation served = new ServedFederation(Network.secured(RTI))) {
            RemoteRti first = served.admit("A", Network.secured(ofA));
            Future<Rti> listening = served.threads.submit(
                    () -> first.rtiWithNullMessages(ServedFederation.PEERS, listen, NullMessages.WHEN_NEWS));

            // Even B's real secret is no use here: only the one that the RTI hands to B for this listener is.
            Credentials ofB = RTI.issue("B");
            Throwable refusal;
            do {
                refusal = catchThrowable(() -> Network.secured(ofB)
                        .connector()
                        .dialPeer(listen, "B", ofB.secret.bytes(), ofA.tlsKeys().certificate()));
            } while (refusal instanceof ConnectException);
            assertThat(refusal).hasMessage("wrong secret for 'B'");
            assertThatThrownBy(() -> Network.loopback().connector().dialRti(listen, "B"))
                    .hasMessageContaining("it uses credentials");

            TestFederate b = ServedFederation.join(
                    "B",
                    served.admit("B", as("B"))
                            .rtiWithNullMessages(ServedFederation.PEERS, Endpoint.loopback(0), NullMessages.WHEN_NEWS));
            TestFederate a = ServedFederation.join("A", listening.get());
            ServedFederation.start(a, b);
            served.finish(a, b);
        }
    }

    @Test
    void beyondLoopbackNeedsCredentialsOrTheWordInsecure() {
        Endpoint everywhere = new Endpoint("0.0.0.0", 0);

        for (Network network : List.of(Network.loopback(), Network.loopbackWithNewSecret())) {
            assertThatThrownBy(() -> network.connector().listen(everywhere, (name, connection) -> {}, line -> {}))
                    .hasMessageContainingAll("needs TLS and a federation secret", "--credentials", "--insecure");
            assertThatThrownBy(() -> network.connector().dialRti(everywhere, "A"))
                    .hasMessageContaining("needs TLS");
        }
    }

    @Test
    void storedCredentialsComeBackAndDamagedOnesAreNotQuoted() {
        Map<String, String> fields = new HashMap<>(RTI.export());
        assertThat(Credentials.restore(fields).export()).isEqualTo(fields);

        fields.put("private_key", fields.get("private_key").substring(8));
        assertThatThrownBy(() -> Credentials.restore(fields))
                .hasMessage("the credentials are damaged or incomplete")
                .hasNoCause();
    }

    @ParameterizedTest
    @CsvSource({"80,127.0.0.1:80", ":80,127.0.0.1:80", "rti.example:0,rti.example:0", "[::1]:9,[::1]:9"})
    void anAddressWithNoHostIsOnLoopback(String written, String meant) {
        assertThat(Endpoint.parse(written)).hasToString(meant);
    }

    @ParameterizedTest
    @ValueSource(strings = {"host", "host:", "host:65536", "::1:80", "a b:80"})
    void aMalformedAddressIsRefused(String written) {
        assertThatThrownBy(() -> Endpoint.parse(written)).isInstanceOf(IllegalArgumentException.class);
    }

    private static Network as(String name) {
        return Network.secured(RTI.issue(name));
    }

    private static String overheard(Network rti, Function<String, Network> federate) throws Exception {
        try (ServedFederation served = new ServedFederation(rti);
                TcpRelay relay = new TcpRelay(served.server.endpoint())) {
            TestFederate a = ServedFederation.join(
                    "A", served.admit("A", federate.apply("A")).rti());
            TestFederate b = ServedFederation.join(
                    "B",
                    served.admit("B", federate.apply("B"), relay.endpoint()).rti());
            ServedFederation.start(a, b);
            served.finish(a, b);
            return relay.seen.toString(US_ASCII);
        }
    }
}
