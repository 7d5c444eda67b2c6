package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.CHECKOUT;
import static io.tandemsim.cli.Invocation.filesIn;
import static io.tandemsim.cli.Invocation.scenario;
import static io.tandemsim.cli.Invocation.summary;
import static io.tandemsim.cli.Invocation.tandem;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bicycle factory as partners run it: an RTI, and a command for each federate. */
class JoinTest {
    private static final List<String> LINES = List.of("WPL", "FPL", "BAL");
    private static final Path FACTORY = scenario("bicycle-factory");
    private static List<String> sequential;

    @TempDir
    Path folder;

    @BeforeAll
    static void runSequentially(@TempDir Path out) throws IOException {
        tandem("run", FACTORY, "--sync", "sequential", "--trace", "--out", out).succeeds();
        sequential = Files.readAllLines(out.resolve("trace.csv"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ner", "tar", "cmb"})
    void eachPartnerNeedsOnlyItsOwnModelAndItsOwnCredentials(String sync) throws IOException {
        Path keys = folder.resolve("keys");
        tandem("credentials", copyFor("rti"), "--out", keys).succeeds();
        Party rti = Party.rti(copyFor("rti"), "--sync", sync, "--credentials", keys.resolve("rti.credentials"));
        List<Party> parties = new ArrayList<>(List.of(rti));
        for (String line : LINES) {
            parties.add(rti.join(copyFor(line), line, folder, "--credentials", keys.resolve(line + ".credentials")));
        }

        String printed = parties.stream()
                .map(party -> party.end().succeeds())
                .map(run -> run.out() + run.err())
                .collect(Collectors.joining());

        Party.assertShares(folder, sequential, LINES);
        JsonNode summary = summary(folder.resolve("BAL"));
        assertThat(summary.get("sync").asText()).isEqualTo(sync);
        assertThat(summary.get("federates").fieldNames()).toIterable().containsExactly("BAL");
        assertThat(summary.at("/traffic/null_messages").asLong() > 0).isEqualTo(sync.equals("cmb"));
        assertThat(summary.at("/traffic/wire_bytes").asLong())
                .isGreaterThan(summary.at("/traffic/bytes").asLong());
        for (String file : filesIn(keys)) {
            String secret = Files.readAllLines(keys.resolve(file)).get(3).replace("secret: ", "");
            assertThat(secret).hasSize(44);
            assertThat(printed + summary).doesNotContain(secret);
        }
    }

    @Test
    void federatesMayStartBeforeTheRtiAndMixNerWithTar() throws IOException {
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "localhost:" + free.getLocalPort();
        }
        Party early = new Party(
                "join",
                FACTORY,
                "--as",
                "BAL",
                "--connect",
                address,
                "--sync",
                "tar",
                "--trace",
                "--out",
                folder.resolve("BAL"));
        early.awaitOutput("waiting for the RTI at " + address);

        Party rti = new Party("rti", FACTORY, "--listen", address);
        rti.awaitOutput("BAL has joined; waiting for WPL, FPL");
        early.awaitOutput("waiting for WPL, FPL");

        List.of(rti.join(FACTORY, "WPL", folder, "--sync", "ner"), rti.join(FACTORY, "FPL", folder), early, rti)
                .forEach(party -> party.end().succeeds());
        Party.assertShares(folder, sequential, LINES);
    }

    @Test
    void aDifferentViewIsRefusedWithTheDifferenceAndTheSeatStaysFree() throws IOException {
        Party rti = Party.rti(FACTORY, "--sync", "ner");
        Map<List<String>, String> differences = Map.of(
                List.of("frame_size: int", "frame_size: long"),
                        "entity Frame: WPL has {frame_size: long, frame_color: string}, but the RTI has {frame_size: int,",
                List.of("rework, travel: 100", "rework, travel: {exponential: {mean: 1e2}}"),
                        "link BAL -> WPL (Wheel): WPL has {entry: rework, travel: {exponential: {mean: 100}}}, but the RTI"
                                + " has {entry: rework, travel: 100}",
                List.of("  - {from: FPL", "  # {from: FPL"), "link FPL -> BAL (Frame): WPL has none, but the RTI has {",
                List.of("end: 100000", "end: 100000, start: 2 March 2026 9:00"),
                        "time.start: WPL has 2026-03-02 09:00, but the RTI has none",
                List.of("end: 100000", "end: 5"), "time.end: WPL has 5, but the RTI has 100000");

        for (Map.Entry<List<String>, String> difference : differences.entrySet()) {
            Path file = edited(difference.getKey().get(0), difference.getKey().get(1));
            assertRefused(rti.join(file, "WPL", folder), difference.getValue());
        }
        assertRefused(
                rti.join(FACTORY, "WPL", folder, "--sync", "cmb"), "asks for CMB, but the federation runs under NER");
        assertThat(folder.resolve("WPL")).doesNotExist();

        Path spelledOtherwise = edited("travel: 100}", "TRAVEL: 100.0}");
        LINES.stream()
                .map(line -> rti.join(spelledOtherwise, line, folder))
                .toList()
                .forEach(party -> party.end().succeeds());
        assertThat(rti.end().succeeds().err()).contains("WPL has a different view");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar", "cmb"})
    void announcedLookaheadsThatMakeAZeroCycleAreRefusedByName(String sync) {
        Party rti = Party.rti(FACTORY, "--sync", sync);

        List<Party> parties = LINES.stream()
                .map(line -> rti.join(FACTORY, line, folder, "--lookahead", "0"))
                .toList();

        Stream.concat(parties.stream(), Stream.of(rti))
                .forEach(party -> assertRefused(party, "the cycle WPL -> BAL -> WPL has zero lookahead"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tar", "cmb"})
    void soIsAResourceThatPartnersShare(String sync) {
        Path file = Invocation.scenario("irm/shared-resource");
        Party rti = Party.rti(file, "--sync", sync);

        List<Party> parties = Stream.of("North", "South", "West")
                .map(name -> rti.join(file, name, folder))
                .toList();

        Stream.concat(parties.stream(), Stream.of(rti))
                .forEach(party -> assertRefused(party, "resource 'fitters' is shared by North and South and West"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ner", "cmb"})
    void aMonitorSeesEveryTransferAndChangesNothing(String sync) throws IOException {
        Party rti = Party.rti(FACTORY, "--sync", sync, "--monitor");
        List<Party> lines =
                LINES.stream().map(line -> rti.join(FACTORY, line, folder)).toList();
        rti.awaitOutput("waiting for \\(monitor\\)");

        new Party("monitor", FACTORY, "--connect", rti.address(), "--out", folder.resolve("seen"))
                .end()
                .succeeds();

        lines.forEach(party -> party.end().succeeds());
        Party.assertShares(folder, sequential, LINES);
        List<String> received = sequential.stream()
                .map(row -> row.split(","))
                .filter(cells -> cells[3].equals("receive"))
                .map(cells -> String.join(",", cells[0], cells[6], cells[1], cells[4], cells[5], cells[7]))
                .sorted()
                .toList();
        List<String> seen = Files.readAllLines(folder.resolve("seen/transfers.csv"));
        assertThat(seen).startsWith("time,from,to,entity,id,attributes", "120,WPL,BAL,Wheel,WPL#1,wheel_size=26");
        assertThat(seen.stream().skip(1).sorted().toList()).isEqualTo(received);
    }

    @Test
    void aMonitorThatComesFirstNeedNotBeExpected() {
        Party rti = Party.rti(FACTORY);
        Party monitor = new Party("monitor", FACTORY, "--connect", rti.address());
        rti.awaitOutput("\\(monitor\\) has joined");

        LINES.stream()
                .map(line -> rti.join(FACTORY, line, folder, "--sync", "tar"))
                .toList()
                .forEach(party -> party.end().succeeds());

        assertThat(monitor.end().succeeds().out()).contains("160,FPL,BAL,Frame,FPL#1,frame_size=54;frame_color=red");
    }

    @Test
    void aModelThatFailsIsNamedToItsPartnersButItsCauseIsNot() throws IOException {
        Party rti = Party.rti(FACTORY);
        Path broken = edited("time: 30, to: BAL", "time: 30, to: {by: wheel_size, cases: {99: BAL}}");
        List<Party> lines =
                LINES.stream().map(line -> rti.join(broken, line, folder)).toList();

        assertThat(lines.get(0).end().err()).contains("block 'rework' has no case for wheel_size = '26'");
        for (Party partner : List.of(lines.get(1), lines.get(2), rti)) {
            assertThat(partner.end().status()).isEqualTo(1);
            assertThat(partner.end().err())
                    .contains("error: federate WPL failed")
                    .doesNotContain("rework");
        }
        assertThat(filesIn(folder.resolve("BAL"))).containsExactly("summary.partial.json", "trace.partial.csv");
    }

    @Test
    void credentialsArePrivateNeverOverwrittenAndNeverQuoted() throws IOException {
        Path keys = folder.resolve("keys");
        tandem("credentials", FACTORY, "--out", keys).succeeds();
        Path wheels = keys.resolve("WPL.credentials");
        String text = Files.readString(wheels);
        if (wheels.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(wheels)))
                    .isEqualTo("rw-------");
        }

        assertRefused(new Party("credentials", FACTORY, "--out", keys), "this file exists");
        assertThat(wheels).hasContent(text);
        assertRefused(
                new Party("rti", FACTORY, "--credentials", wheels), "somebody else's credentials, not those of (rti)");
        Files.writeString(wheels, text.replace("secret: ", "secret: *"));
        assertThat(new Party("rti", FACTORY, "--credentials", wheels, "--debug")
                        .end()
                        .err())
                .contains("not a credentials file")
                .doesNotContain(text.lines().toList().get(3).substring(8, 20));
    }

    @Test
    void goingBeyondLoopbackUnprotectedIsRefused() {
        assertRefused(new Party("rti", FACTORY, "--listen", "0.0.0.0:0"), "needs TLS and a federation secret");
        assertRefused(new Party("join", FACTORY, "--as", "WLP", "--out", folder), "Did you mean 'WPL'?");
    }

    private static void assertRefused(Party party, String reason) {
        Invocation run = party.end();
        assertThat(run.err()).contains("error: ", reason);
        assertThat(run.status()).isEqualTo(2);
    }

    private Path edited(String from, String to) throws IOException {
        String text = Files.readString(FACTORY);
        assertThat(text).contains(from);
        return Files.writeString(Files.createTempFile(folder, "edited", ".yaml"), text.replace(from, to));
    }

    /** What one party has: the shared scenario, and no model but its own. */
    private Path copyFor(String party) throws IOException {
        Path shared = CHECKOUT.resolve("scenarios/partners");
        Path own = Files.createDirectories(folder.resolve("at " + party));
        for (String file : List.of("scenario.yaml", party + ".yaml")) {
            if (Files.exists(shared.resolve(file))) {
                Files.copy(shared.resolve(file), own.resolve(file), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        return own.resolve("scenario.yaml");
    }
}
