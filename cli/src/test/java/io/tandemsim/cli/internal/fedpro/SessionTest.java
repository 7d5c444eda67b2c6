package io.tandemsim.cli.internal.fedpro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol's frames, and what the server does when a client drops out, dies, lags or sends nonsense. */
class SessionTest {
    private static final Duration LONG = Duration.ofMinutes(5);
    private static final Duration SHORT = Duration.ofMillis(300);
    private static final byte[] LARGE = new byte[100_000];

    private TestRti rti;
    private StandardClient sender;
    private StandardClient receiver;
    private int signal;

    @AfterEach
    void stop() {
        rti.close();
    }

    @Test
    void theFramesOfASessionAreThoseOfTheStandard() throws IOException {
        rti = new TestRti();
        HexFormat hex = HexFormat.of();
        try (WireClient client = new WireClient(rti.port, Optional.empty())) {
            client.write(
                    hex.parseHex("0000001c" + "00000000" + "0000000000000000" + "80000000" + "00000001" + "00000001"));
            String id = hex.toHexDigits(client.receive().session());
            InputStream in = client.socket.getInputStream();

            // Connect, a heartbeat, listFederationExecutions, and terminate.
            client.write(hex.parseHex("0000001a00000001" + id + "0000000000000014" + "0a00"));
            assertThat(hex.formatHex(in.readNBytes(34)))
                    .isEqualTo("0000002200000001" + id + "0000000100000015" + "00000001" + "12040a022200");
            client.write(hex.parseHex("0000001800000002" + id + "0000000100000003"));
            assertThat(hex.formatHex(in.readNBytes(28)))
                    .isEqualTo("0000001c00000002" + id + "0000000100000004" + "00000002");
            client.write(hex.parseHex("0000001a00000003" + id + "0000000100000014" + "6a00"));
            assertThat(hex.formatHex(in.readNBytes(30)))
                    .isEqualTo("0000001e00000003" + id + "0000000300000015" + "00000003" + "7200");
            assertThat(hex.formatHex(in.readNBytes(28)))
                    .isEqualTo("0000001c00000004" + id + "0000000300000016" + "12020a00");
            client.write(hex.parseHex("0000001800000004" + id + "0000000400000005"));
            assertThat(hex.formatHex(in.readAllBytes())).isEqualTo("0000001800000005" + id + "0000000300000006");
        }
    }

    @Test
    void anotherVersionAndAnUnknownSessionAreRefused() throws IOException {
        rti = new TestRti();
        try (WireClient client = new WireClient(rti.port, Optional.empty())) {
            client.send(1, WireClient.numbers(2));
            assertThat(client.receive().number(0)).isEqualTo(1);
            assertThat(client.isClosedByServer()).isTrue();
        }
        try (WireClient client = new WireClient(rti.port, Optional.empty())) {
            client.session = 42;
            assertThat(client.resume(0).number(0)).isEqualTo(1);
        }
    }

    @Test
    void sequenceNumbersWrapAround() {
        rti = new TestRti();
        StandardClient client = rti.client();
        client.sequence = Integer.MAX_VALUE - 1;

        client.call(Call.CONNECT);
        client.call(Call.LIST_FEDERATIONS);
        client.call(Call.LIST_FEDERATIONS);

        assertThat(client.heard()).containsExactly("federations []", "federations []");
    }

    @Test
    void aSessionThatIsCutAtAnyByteResumesWithNothingLostOrRepeated() {
        start(LONG, LONG);
        List<String> expected = new ArrayList<>();
        for (int cut = 0; ; cut++) {
            int number = sender.sequence++;
            byte[] call = sender.frame(
                    number,
                    20,
                    Protobuf.field(Call.SEND.number, Protobuf.message(signal, null, "n" + cut))
                            .bytes());
            if (cut > call.length) {
                break;
            }
            receiver.close();
            sender.write(Arrays.copyOf(call, cut));
            sender.close();

            assertThat(sender.resume(number).number(0)).isZero();
            // Sent again whether the server had it or not.
            sender.write(call);
            sender.answer(Call.SEND.number, number);
            assertThat(receiver.resume(receiver.sequence).number(0)).isZero();
            expected.add("receive #" + signal + " [] n" + cut);
        }

        assertThat(receiver.heard()).isEqualTo(expected).hasSizeGreaterThan(24);
        assertThat(rti.log).contains("federate sender of port is back");
    }

    @Test
    void aClientThatLacksWhatItHasAcknowledgedCannotResume() throws InterruptedException {
        start(LONG, LONG);
        receiver.close();
        receiver.lastReceived = 1;

        assertThat(receiver.resume(0).number(0)).isEqualTo(2);
        rti.awaitLog("federate receiver of port came back, but messages that it had missed were no longer held");
    }

    @ParameterizedTest
    @ValueSource(strings = {"closes", "falls silent", "terminates"})
    void aDeadFederateIsNamedAndResignedAndTheOthersGoOn(String death) throws InterruptedException {
        start(SHORT, death.equals("falls silent") ? Duration.ofSeconds(2) : LONG);
        int vessel = sender.handle(Call.OBJECT_CLASS, "Vessel");
        Set<Integer> flag = Set.of(sender.handle(Call.ATTRIBUTE, vessel, "flag"));
        sender.timed(1.0).call(Call.PUBLISH_ATTRIBUTES, vessel, flag);
        receiver.timed(1.0).call(Call.SUBSCRIBE_ATTRIBUTES, vessel, flag);
        int ship = sender.handle(Call.REGISTER, vessel);
        receiver.at(Call.TAR, 10.0);

        if (death.equals("closes")) {
            sender.close();
        } else if (death.equals("terminates")) {
            sender.send(5, new byte[0]);
        }
        List<String> heard = new ArrayList<>();
        while (!heard.contains("grant 10.0")) {
            heard.addAll(receiver.heard());
            Thread.sleep(10);
        }

        assertThat(heard).endsWith("remove #" + ship, "grant 10.0");
        assertThat(rti.awaitLog("resigned"))
                .startsWith("federate sender of port")
                .endsWith("the others go on");
        assertThat(sender.resume(0).number(0)).as("too late to resume").isEqualTo(1);
    }

    /** Each row is a message's size, type and body in hex, and what the log must say. */
    @ParameterizedTest
    @CsvSource({
        "16777217, 20, '', a message of 16777217 bytes",
        "-1, 20, '', a message of 4294967295 bytes",
        "23, 20, '', a message of 23 bytes",
        "24, 99, '', unexpected type 99",
        "24, 23, '', too short",
        "26, 20, ffff, not a protobuf message",
        "27, 20, 0a7f00, not a protobuf message",
        "26, 20, 6001, field 12 has the wrong type"
    })
    void aMalformedMessageEndsOnlyItsOwnSession(int size, int type, String body, String fault) throws Exception {
        start(LONG, LONG);
        sender.timed(1.0);
        receiver.timed(1.0).at(Call.TAR, 10.0);
        byte[] frame = sender.frame(sender.sequence, type, HexFormat.of().parseHex(body));

        sender.write(ByteBuffer.wrap(frame).putInt(0, size).array());

        assertThat(sender.isClosedByServer()).isTrue();
        assertThat(rti.awaitLog(fault)).startsWith("federate sender of port was turned away");
        assertThat(receiver.heard()).containsExactly("grant 10.0");
    }

    @Test
    void aClientThatSpeaksAnotherProtocolIsTurnedAway() throws Exception {
        start(LONG, LONG);
        try (WireClient browser = new WireClient(rti.port, Optional.empty())) {
            browser.write("GET / HTTP/1.1\r\n\r\n".getBytes(UTF_8));
            assertThat(browser.isClosedByServer()).isTrue();
        }
        rti.awaitLog("turned away 127.0.0.1");
        sender.call(Call.SEND, signal, null, new String(new char[15 << 20]));
        assertThat(Protobuf.bytes(receiver.awaitCallback().fields(), 3)).hasSize(15 << 20);
    }

    /** A receiver can lag in three places: its socket, its own queue of callbacks, and the RTI's queue. */
    @ParameterizedTest
    @ValueSource(strings = {"reads nothing", "runs no callbacks", "asks for no time"})
    void aSlowReceiverHoldsItsSenderBackAndLosesNothing(String lag) throws Exception {
        start(LONG, LONG);
        StandardClient bystander = rti.join("bystander");
        if (lag.equals("asks for no time")) {
            receiver.timed(1.0);
        }
        receiver.answersCallbacks = !lag.equals("runs no callbacks");
        int total = 600;
        AtomicInteger sent = new AtomicInteger();
        CompletableFuture<Void> sending = CompletableFuture.runAsync(
                () -> {
                    for (; sent.get() < total; sent.incrementAndGet()) {
                        sender.call(Call.SEND, signal, null, LARGE);
                    }
                },
                work -> new Thread(work).start());
        int received = 0;
        for (int before = -1;
                before != sent.get() || !rti.listing().contains("waits for receiver to take what it has sent"); ) {
            before = sent.get();
            Thread.sleep(100);
            received += receiver.answersCallbacks ? 0 : receiver.callbacks().size();
            assertThat(sending).isNotDone();
        }
        bystander.call(Call.LIST_FEDERATIONS);

        assertThat(sent.get()).isLessThan(total / 2);
        if (lag.equals("asks for no time")) {
            receiver.call(Call.ASYNCHRONOUS);
        } else if (!receiver.answersCallbacks) {
            receiver.answersCallbacks = true;
            receiver.send(23, WireClient.numbers(receiver.lastReceived));
        }
        for (; received < total; received++) {
            receiver.awaitCallback();
        }
        sending.get();
        assertThat(receiver.callbacks()).isEmpty();
    }

    @Test
    void aQueueThatOnlyTheSenderCanDrainIsBoundedByRefusal() {
        start(LONG, LONG);
        sender.timed(1.0);
        receiver.timed(1.0);
        byte[] megabyte = new byte[1 << 20];
        for (int i = 0; i < 64; i++) {
            sender.call(Call.SEND_AT, signal, null, megabyte, Protobuf.time(5.0));
        }

        sender.refused(
                "RTIinternalError: more than 64 MB of messages wait for receiver",
                Call.SEND_AT,
                signal,
                null,
                null,
                Protobuf.time(5.0));
    }

    @Test
    void aStallSaysWhoWaitsForWhom() throws Exception {
        start(LONG, LONG);
        sender.timed(1.0).at(Call.TAR, 0.5);
        receiver.timed(2.0).at(Call.TAR, 10.0);
        StandardClient keen = rti.join("keen");
        keen.call(Call.REGISTER_POINT, "start");
        keen.call(Call.ACHIEVE, "start", true);

        assertThat(rti.listing()).isEqualTo("""
                port (HLAfloat64Time)
                  sender at time 0.5, lookahead 1.0, constrained: working
                  receiver at time 0.0, lookahead 2.0, constrained: waits for sender at time 0.5 to let it reach 10.0
                  keen at time 0.0: waits for receiver, sender to achieve 'start'""");
        assertThat(rti.awaitLog("has lasted")).isEqualTo("""
                in port, a wait has lasted 5 s:
                  receiver at time 0.0 waits for sender at time 0.5 to let it reach 10.0
                  keen at time 0.0 waits for receiver, sender to achieve 'start'""");
    }

    private void start(Duration grace, Duration silence) {
        rti = new TestRti(grace, silence).create("");
        sender = rti.join("sender");
        receiver = rti.join("receiver");
        signal = sender.handle(Call.INTERACTION_CLASS, "Signal");
        sender.call(Call.PUBLISH, signal);
        receiver.call(Call.SUBSCRIBE, signal);
    }
}
