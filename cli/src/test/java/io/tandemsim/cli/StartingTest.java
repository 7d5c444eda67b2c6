package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What may happen while partners wait for each other. */
class StartingTest {
    @TempDir
    Path folder;

    private PalletLoop loop;

    @BeforeEach
    void writeScenario() throws IOException {
        loop = new PalletLoop(folder);
    }

    @Concurrent
    @Test
    void aPartnerThatLeavesFreesItsSeatAndTakesItsChoiceOfSyncAlong() throws IOException {
        Party rti = Party.rti(loop.file);
        Party first = loop.join("Store", rti.address(), "--sync", "cmb");
        rti.awaitOutput("Store has joined");
        first.kill();
        rti.awaitOutput("Store has left before the start; waiting for Quarry, Mill, Store");
        finish(rti, "--sync", "tar");
    }

    @Concurrent
    @Test
    void aPartnerThatWasKilledCanJoinAgainAtOnce() throws IOException {
        Party rti = Party.rti(loop.file);
        joinAndLoseStore(rti);
        finish(rti);
    }

    @Concurrent
    @Test
    void theRunDoesNotStartWhileASeatIsHeldOverABrokenConnection() throws IOException {
        Party rti = Party.rti(loop.file);
        joinAndLoseStore(rti);
        Party quarry = loop.join("Quarry", rti.address());
        Party mill = loop.join("Mill", rti.address());
        rti.awaitOutput("Quarry has joined");
        rti.awaitOutput("Mill has joined");
        rti.awaitOutput("Store has left before the start");

        List.of(loop.join("Store", rti.address()), quarry, mill, rti)
                .forEach(party -> party.end().succeeds());
        loop.assertExact(PalletLoop.FEDERATES);
    }

    @Concurrent
    @Test
    void aPartnerMayLeaveWhileOnlyTheMonitorIsAwaited() throws IOException {
        Party rti = Party.rti(loop.file, "--monitor");
        List<Party> first = PalletLoop.FEDERATES.stream()
                .map(name -> loop.join(name, rti.address()))
                .toList();
        rti.awaitOutput("has joined; waiting for \\(monitor\\)");
        first.get(2).kill();
        first.get(0).awaitOutput("Store has left before the start");
        List.of(loop.join("Store", rti.address()), monitor(rti), first.get(0), first.get(1), rti)
                .forEach(party -> party.end().succeeds());
        loop.assertExact(PalletLoop.FEDERATES);
    }

    @Concurrent
    @Test
    void aPartnersOwnWaitHoldsAndEndsNobodyElses() throws IOException {
        Party rti = Party.rti(loop.file);
        Invocation mill = loop.join("Mill", rti.address(), "--wait", "3s").end();
        assertThat(mill.status()).isEqualTo(1);
        assertThat(mill.err()).contains("error: gave up after 3 s waiting for Quarry, Store");
        rti.awaitOutput("Mill has left before the start");
        finish(rti);
    }

    @Concurrent
    @Test
    void aPartnerIsToldWhenItIsTheRtiThatGivesUp() {
        Party rti = Party.rti(loop.file, "--wait", "5s");
        assertThat(loop.join("Mill", rti.address(), "--wait", "5min").end().err())
                .contains("error: the RTI gave up after 5 s, which is its --wait: waiting for Quarry, Store");
    }

    @Concurrent
    @Test
    void aMonitorThatComesFirstFollowsTheFederatesSync() throws IOException {
        Party rti = Party.rti(loop.file, "--monitor");
        Party monitor = monitor(rti);
        rti.awaitOutput("\\(monitor\\) has joined");
        finish(rti, "--sync", "cmb");
        assertThat(monitor.end().succeeds().out()).contains("5,Quarry,Mill,Stone,Quarry#1");
    }

    @Concurrent
    @Test
    void aMonitorThatIsNotExpectedUnderCmbIsTurnedAwayAlone() throws IOException {
        Party rti = Party.rti(loop.file);
        Party monitor = monitor(rti);
        rti.awaitOutput("\\(monitor\\) has joined");
        finish(rti, "--sync", "cmb");
        assertThat(monitor.end().err()).contains("under CMB a monitor must be expected");
    }

    /** The link breaks first, so the RTI hears no goodbye. */
    private void joinAndLoseStore(Party rti) throws IOException {
        Party killed;
        try (FaultyRelay link = FaultyRelay.to(rti)) {
            killed = loop.join("Store", link.address());
            rti.awaitOutput("Store has joined");
        }
        killed.kill();
    }

    private Party monitor(Party rti) {
        return new Party("monitor", loop.file, "--connect", rti.address());
    }

    private void finish(Party rti, Object... options) throws IOException {
        PalletLoop.FEDERATES.stream()
                .map(name -> loop.join(name, rti.address(), options))
                .toList()
                .forEach(party -> party.end().succeeds());
        rti.end().succeeds();
        loop.assertExact(PalletLoop.FEDERATES);
    }
}
