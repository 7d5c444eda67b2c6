package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.cli.internal.fedpro.PartnerFederate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code tandem rti --federate-protocol} as a command, with and without credentials. */
class StandardRtiCommandTest {
    @TempDir
    Path folder;

    private Party rti;

    @AfterEach
    void stop() {
        if (rti != null) {
            rti.interrupt();
        }
    }

    @Test
    void itServesUntilItIsStoppedAndThenTellsItsFederates() {
        String address = serve();
        assertThat(tandem("rti", "--federate-protocol", address, "--list")
                        .succeeds()
                        .out())
                .contains("There is no federation.");
        try (PartnerFederate tug = new PartnerFederate(address, Optional.empty())) {
            tug.connect("").create("port").join("tug\033[2J", "port");

            assertThat(rti.interrupt().succeeds().out())
                    .contains("federation port has been created", "tug [2J has joined port", "The RTI has stopped");
            assertThat(tug.awaitDismissal()).isEqualTo("the RTI was stopped");
        }
        assertThat(tandem("rti", "--federate-protocol", address, "--list").err())
                .contains("cannot ask the RTI at " + address);
    }

    @Test
    void withCredentialsAFederateNeedsTlsAndThePassword() throws Exception {
        tandem("credentials", "--federate-protocol", "--out", folder).succeeds();
        Path credentials = folder.resolve("rti.credentials");
        String password = Files.readString(folder.resolve("federates.password")).strip();
        String address = serve("--credentials", credentials);

        assertThatThrownBy(() -> new PartnerFederate(address, Optional.empty()))
                .isInstanceOf(UncheckedIOException.class);
        rti.awaitOutput("turned away 127.0.0.1: the TLS handshake failed");
        try (PartnerFederate old = new PartnerFederate(address, trust());
                PartnerFederate modern = new PartnerFederate(address, trust())) {
            assertThatThrownBy(() -> old.connect(""))
                    .hasMessageStartingWith("Unauthorized: this RTI needs the password");
            assertThatThrownBy(() -> old.connect("password=guess")).hasMessage("Unauthorized: the password is wrong");
            assertThatThrownBy(() -> old.create("port")).hasMessageStartingWith("NotConnected");
            old.connect("colour=red;password=" + password).create("port").join("old", "port");
            // A name of this length takes several TLS records each way.
            modern.connectWithCredentials(password).join("m".repeat(300_000), "port");

            assertThat(tandem("rti", "--federate-protocol", address, "--list", "--credentials", credentials)
                            .succeeds()
                            .out())
                    .contains("old at time 0.0: working", "m".repeat(300_000));
            assertThat(tandem("rti", "--federate-protocol", address, "--list").err())
                    .contains("give --credentials");
        }
        assertThat(rti.toString()).doesNotContain(password);
    }

    @Test
    void anExternalFederatesPasswordIsGoodForItsNameOnly() throws Exception {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                name: pair
                time: {end: 10}
                entities: {Part: {}}
                federates: {A: {external: {}}, B: {external: {}}}
                links: [{from: A, to: B, entity: Part, entry: door}]
                """);
        tandem("credentials", scenario, "--federate-protocol", "--out", folder).succeeds();
        rti = Party.rti(scenario, "--federate-protocol", 0, "--credentials", folder.resolve("rti.credentials"));

        try (PartnerFederate a =
                new PartnerFederate(rti.awaitOutput("can join on (\\S+)\\R").group(1), trust())) {
            a.connectWithCredentials(
                    Files.readString(folder.resolve("A.password")).strip());
            assertThatThrownBy(() -> a.join("B", "pair"))
                    .hasMessage("Unauthorized: the password admits only a federate named A");
            a.join("A", "pair");
            rti.awaitOutput("A has joined");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rti                                    | give a SCENARIO, or --federate-protocol PORT
            rti --list                             | need --federate-protocol PORT
            rti --federate-protocol port           | is not HOST:PORT
            rti --federate-protocol 0 --monitor    | --monitor needs a SCENARIO
            rti --federate-protocol 0 --seed 1     | SCENARIO
            rti --federate-protocol 0.0.0.0:0      | beyond loopback Tandem needs TLS and a secret
            credentials                            | give a SCENARIO, or --federate-protocol
            """)
    void badUsageIsExplained(String arguments, String message) {
        Invocation refused = tandem(List.of(arguments.split(" ")));

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(message);
    }

    @Test
    void passwordsAreMadeOnlyForAScenarioThatHasExternalFederates() throws IOException {
        Invocation refused = tandem("credentials", scenario("bicycle-factory"), "--federate-protocol", "--out", folder);

        assertThat(refused.err()).contains("the scenario has none");
        assertThat(Invocation.filesIn(folder)).isEmpty();
    }

    private String serve(Object... options) {
        rti = new Party("rti", "--federate-protocol", 0, List.of(options));
        return rti.awaitOutput("federates on (\\S+)\\. ").group(1);
    }

    /** Trusts the key store that {@code tandem credentials} has written, as a client would. */
    private Optional<SSLContext> trust() throws IOException, GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance("SunX509");
        trust.init(KeyStore.getInstance(
                folder.resolve("certificate.jks").toFile(),
                Files.readString(folder.resolve("certificate.jks.txt")).strip().toCharArray()));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return Optional.of(context);
    }
}
