package io.tandemsim.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Roster;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Partners whose links stall or break. */
class OutagesTest {
    private static final List<String> PATIENT = List.of("--timeout", "2s", "--reconnect", "5min");

    @TempDir
    Path folder;

    private PalletLoop loop;

    @BeforeEach
    void writeScenario() throws IOException {
        loop = new PalletLoop(folder);
    }

    @Concurrent
    @Test
    void byDefaultASilentPartnerIsNamedAndAwaited() throws IOException {
        Party rti = Party.rti(loop.file);
        try (FaultyRelay link = PalletLoop.stallingMidRun(rti)) {
            List<Party> all = List.of(
                    rti,
                    loop.join("Quarry", rti.address()),
                    loop.join("Mill", rti.address()),
                    loop.join("Store", link.address()));
            all.get(2).awaitOutput("nothing has been heard from Store for 6 s; waiting up to 10 min more");
            all.get(3).awaitOutput("nothing has been heard from the RTI at \\S+ for 6 s");
            link.stall(Duration.ZERO);
            all.forEach(party -> party.end().succeeds());
            assertThat(rti.end().err()).contains("Store is back");
        }
        loop.assertExact(PalletLoop.FEDERATES);
    }

    @Concurrent
    @ParameterizedTest
    @CsvSource({"--timeout 2s, 2 s", "--timeout 2s --reconnect 1s, 3 s"})
    void aPartnerThatStaysAwayEndsTheRun(String options, String silence) throws IOException {
        Party rti = Party.rti(loop.file, List.of(options.split(" ")));
        try (FaultyRelay link = PalletLoop.stallingMidRun(rti)) {
            loop.join("Quarry", rti.address());
            Party store = loop.join("Store", link.address());
            Invocation mill = loop.join("Mill", rti.address()).end();
            assertThat(mill.status()).isEqualTo(1);
            assertThat(mill.err())
                    .contains("the RTI waits only " + silence
                            + " for a silent partner, so its --timeout and --reconnect hold")
                    .contains("error: lost federate Store: nothing was heard for " + silence);
            link.stall(Duration.ZERO);
            assertThat(store.end().status()).isEqualTo(1);
        }
    }

    @Concurrent
    @Test
    void aPartnersLongerTimeoutHoldsWhileTheRtiIsWillingToWait() throws IOException {
        Party rti = Party.rti(loop.file, PATIENT);
        try (FaultyRelay link = PalletLoop.stallingMidRun(rti)) {
            List<Party> all = List.of(
                    rti,
                    loop.join("Quarry", rti.address()),
                    loop.join("Mill", rti.address()),
                    loop.join("Store", link.address(), "--timeout", "60s"));
            rti.awaitOutput("nothing has been heard from Store for 2 s; waiting up to 58 s more");
            link.stall(Duration.ZERO);
            all.forEach(party -> party.end().succeeds());
        }
    }

    @Concurrent
    @Test
    void aResetEndsTheRunForAPartnerThatGaveOnlyATimeout() throws IOException {
        Party rti = Party.rti(loop.file);
        try (FaultyRelay link = PalletLoop.stallingMidRun(rti)) {
            loop.join("Quarry", rti.address());
            loop.join("Mill", rti.address());
            Party store = loop.join("Store", link.address(), "--timeout", "60s");
            link.awaitStall();
            link.reset();
            assertThat(store.end().err()).contains("error: lost the RTI");
            assertThat(rti.end().err()).contains("error: lost federate Store");
        }
    }

    @Concurrent
    @ParameterizedTest
    @ValueSource(strings = {"ner", "cmb"})
    void aPartnerThatHasFinishedTakesNobodyDownAndKeepsItsResults(String sync) throws IOException {
        Party rti = Party.rti(loop.file, "--sync", sync);
        int port = Endpoint.parse(rti.address()).port();
        CompletableFuture<Boolean> finished = new CompletableFuture<>();
        // The call to achieve the end point has an empty handle and lookahead after the label. The next bytes are its
        // answer.
        AtomicBoolean asked = new AtomicBoolean();
        FaultyRelay.Saboteur watcher = (relay, bytes) -> {
            if (asked.getAndSet(asked.get() || new String(bytes, ISO_8859_1).contains(Roster.END + "\0".repeat(12)))) {
                finished.complete(true);
            }
            return null;
        };
        try (FaultyRelay toLoop = PalletLoop.stallingMidRun(rti)) {
            Party quarry;
            List<Party> others;
            try (FaultyRelay toQuarry = new FaultyRelay(() -> port, watcher)) {
                quarry = loop.join("Quarry", toQuarry.address());
                others = List.of(rti, loop.join("Mill", toLoop.address()), loop.join("Store", toLoop.address()));
                finished.join();
                toLoop.awaitStall();
            }
            rti.awaitOutput("lost Quarry .* after it had reached the end; the federation goes on");
            assertThat(quarry.end().succeeds().err())
                    .contains("Quarry had reached the end, so its results are complete");
            toLoop.stall(Duration.ZERO);
            others.forEach(party -> party.end().succeeds());
        }
        loop.assertExact(PalletLoop.FEDERATES);
    }
}
