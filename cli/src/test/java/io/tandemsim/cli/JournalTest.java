package io.tandemsim.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.Endpoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** {@code tandem rti --journal}. {@link RandomFaultsTest} kills parties at random; these are the cases that it cannot reach. */
class JournalTest {
    @TempDir
    Path folder;

    private PalletLoop loop;
    private Path journal;

    @BeforeEach
    void writeScenario() throws IOException {
        loop = new PalletLoop(folder);
        journal = folder.resolve("journal");
    }

    @Concurrent
    @Test
    void aChangedModelIsRefusedWithTheFirstDifferenceAndTheRightOneStillGetsIn() throws IOException {
        Party rti = rti(loop.file);
        List<Party> others = List.of(loop.join("Quarry", rti.address()), loop.join("Store", rti.address()));
        crashMidRun(rti, "Mill");
        others.get(1).awaitOutput("lost federate Mill: .*Waiting up to 10 min for Mill to be started again");

        Invocation changed =
                rti.join(loop.with("load: 7", "load: 8"), "Mill", folder).end();
        assertThat(changed.status()).isEqualTo(2);
        assertThat(changed.err())
                .contains("Mill does not repeat its earlier run")
                .contains("before: it sent Pallet Mill#1 {load: 7}, created at 0, to reach Store at")
                .contains("now:    it sent Pallet Mill#1 {load: 8}, created at 0, to reach Store at");
        assertThat(rti.join(loop.with("min: 2,", "min: 1,"), "Mill", folder)
                        .end()
                        .err())
                .contains(
                        "before: it joined with 'lookahead 1': 7000000",
                        "now:    it joined with 'lookahead 1': 6000000");

        loop.join("Mill", rti.address()).end().succeeds();
        others.forEach(party -> assertThat(party.end().succeeds().err())
                .contains("Mill was turned away")
                .doesNotContain("load"));
        assertThat(rti.end().succeeds().err()).contains("Mill has repeated its earlier run exactly");
        loop.assertExact(PalletLoop.FEDERATES);
    }

    @Concurrent
    @Test
    void everybodyCanStartAgainFromTornFilesAndTheNextRunStartsAfresh() throws IOException {
        abandonRun();
        Path mill = journal.resolve("federate-2.journal");
        byte[] whole = Files.readAllBytes(mill);
        Files.write(mill, Arrays.copyOf(whole, whole.length - 3));
        Files.write(
                journal.resolve("federate-3.journal"),
                new byte[] {0, 0, 0, 2, 1, 2, 3, 4, 5, 6},
                StandardOpenOption.APPEND);

        Invocation resumed = runAll();
        assertThat(resumed.out()).contains("taking up the run");
        assertThat(resumed.err())
                .contains(
                        "dropped the last 10 bytes of " + journal.resolve("federate-3.journal"),
                        "Store has repeated its earlier run");
        loop.assertExact(PalletLoop.FEDERATES);

        assertThat(runAll().out()).doesNotContain("taking up");
    }

    @Concurrent
    @Test
    void theJournalOfAFinishedRunIsDeletedUnreadUnlessItIsOfAnotherFormat() throws IOException {
        runAll();
        Path mill = journal.resolve("federate-2.journal");
        byte[] whole = Files.readAllBytes(mill);
        Files.write(mill, asVersion2(whole));
        assertRefused(rti(loop.file), "format version 2");

        // A reader would stop at this damaged block, and so would take the run for an unfinished one.
        whole[whole.length / 2] ^= 1;
        Files.write(mill, whole);
        assertThat(runAll().out()).doesNotContain("taking up");
    }

    @Concurrent
    @Test
    void aJournalThatDoesNotFitIsRefusedAndLeftAsItIs() throws IOException {
        abandonRun();
        Path mill = journal.resolve("federate-2.journal");
        byte[] whole = Files.readAllBytes(mill);

        assertRefused(
                rti(loop.with("end: 20000", "end: 30000")),
                "is of an unfinished run with other settings",
                "has 20000, but the RTI has 30000");
        assertRefused(
                rti(loop.with("Quarry", "Pit")), "is of an unfinished run of other federates: Quarry, Mill, Store");
        assertThat(mill).hasBinaryContent(whole);

        Files.write(mill, asVersion2(whole));
        assertRefused(rti(loop.file), "format version 2, and this Tandem reads version 1");
        Files.writeString(mill, "somebody else's notes");
        assertRefused(rti(loop.file), "is not a journal of Tandem's");
        Files.delete(mill);
        assertRefused(rti(loop.file), "has lost a file");
    }

    @Concurrent
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has access lists in place of these permissions")
    void onlyItsOwnerCanReadIt() throws IOException {
        abandonRun();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(journal)))
                .isEqualTo("rwx------");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(journal.resolve("federate-1.journal"))))
                .isEqualTo("rw-------");
    }

    @Concurrent
    @Test
    void settingsUnderWhichItCouldNotWorkAreRefused() {
        assertRefused(rti(loop.file, "--sync", "cmb"), "a journal holds only what passes through the RTI");
        assertRefused(rti(loop.file, "--reconnect", "0"), "Give --reconnect a time");
        assertRefused(Party.rti(loop.file, "--journal", loop.file), "cannot keep a journal in " + loop.file);
        Party rti = rti(loop.file);
        assertRefused(loop.join("Mill", rti.address(), "--sync", "cmb"), "the RTI has a --journal");
        assertRefused(rti(loop.file), "another RTI is using the journal");
        rti.kill();
    }

    @Concurrent
    @Test
    void aFederateThatCannotSaveItsResultsGetsThemAfterTheOthersHaveGone() throws IOException {
        Party rti = rti(loop.file);
        Party mill = loop.join("Mill", rti.address());
        rti.awaitOutput("Mill has joined");
        Path obstacle = Files.createDirectories(folder.resolve("Mill/summary.json"));
        List.of(loop.join("Quarry", rti.address()), loop.join("Store", rti.address()))
                .forEach(party -> party.end().succeeds());
        assertThat(mill.end().status()).isNotZero();
        rti.awaitOutput("federate Mill could not save its results. It had reached the end");

        Files.delete(obstacle);
        List.of(loop.join("Mill", rti.address()), rti)
                .forEach(party -> party.end().succeeds());
        loop.assertExact(PalletLoop.FEDERATES);
    }

    @Concurrent
    @Test
    void theRtiSaysThatItWaitsForAFinishedFederateThatHasFallenSilent() throws IOException {
        Party rti = rti(loop.file, "--timeout", "2s", "--reconnect", "4s");
        int port = Endpoint.parse(rti.address()).port();
        FaultyRelay.Saboteur atTheEnd =
                (relay, bytes) -> new String(bytes, ISO_8859_1).contains(DisturbedFederation.OVER)
                        ? new FaultyRelay.Fault(0, () -> relay.stall(Duration.ofHours(1)))
                        : null;
        try (FaultyRelay toMill = new FaultyRelay(() -> port, atTheEnd)) {
            Party mill = loop.join("Mill", toMill.address());
            List.of(loop.join("Quarry", rti.address()), loop.join("Store", rti.address()))
                    .forEach(party -> party.end().succeeds());
            assertThat(rti.end().succeeds().err())
                    .containsSubsequence(
                            "nothing has been heard from Mill",
                            "It had reached the end, so only the RTI waits",
                            "Mill did not come back for its results");
            mill.kill();
        }
    }

    @Concurrent
    @Test
    void aFederateThatStaysAwayEndsTheRun() throws IOException {
        Party rti = rti(loop.file, "--reconnect", "2s");
        loop.join("Quarry", rti.address());
        Party store = loop.join("Store", rti.address());
        crashMidRun(rti, "Mill");
        assertThat(store.end().err()).contains("error: lost federate Mill: it did not come back within 2 s");
        assertThat(rti.end().status()).isEqualTo(1);
    }

    @Concurrent
    @Test
    void federatesAreToldIfTheRtiComesBackWithoutItsJournal() throws IOException {
        Party rti = rti(loop.file);
        AtomicInteger port = new AtomicInteger(Endpoint.parse(rti.address()).port());
        try (FaultyRelay toMill = new FaultyRelay(port::get, FaultyRelay.Saboteur.NONE)) {
            Party quarry = loop.join("Quarry", rti.address());
            Party mill = loop.join("Mill", toMill.address());
            crashMidRun(rti, "Store");
            Party bare = Party.rti(loop.file);
            port.set(Endpoint.parse(bare.address()).port());
            toMill.reset();
            assertThat(mill.end().err())
                    .contains("error: the RTI has been started again, but without the journal of this run");
            List.of(rti, bare, quarry).forEach(Party::kill);
        }
    }

    private Party rti(Path scenario, Object... options) {
        return Party.rti(scenario, "--journal", journal, List.of(options));
    }

    private void crashMidRun(Party rti, String name) throws IOException {
        Party doomed;
        try (FaultyRelay link = PalletLoop.stallingMidRun(rti)) {
            doomed = loop.join(name, link.address());
            link.awaitStall();
        }
        doomed.kill();
    }

    /** Leaves the journal of a run that has not ended. */
    private void abandonRun() throws IOException {
        Party rti = rti(loop.file);
        List<Party> others = List.of(loop.join("Quarry", rti.address()), loop.join("Store", rti.address()));
        crashMidRun(rti, "Mill");
        rti.kill();
        others.forEach(Party::end);
    }

    private Invocation runAll() {
        Party rti = rti(loop.file);
        PalletLoop.FEDERATES.stream()
                .map(name -> loop.join(name, rti.address()))
                .toList()
                .forEach(party -> party.end().succeeds());
        return rti.end().succeeds();
    }

    private static byte[] asVersion2(byte[] file) {
        return ByteBuffer.wrap(file.clone()).putInt(8, 2).array();
    }

    private static void assertRefused(Party party, String... words) {
        assertThat(party.end().err()).contains(words);
        assertThat(party.end().status()).isEqualTo(2);
    }
}
