package io.tandemsim.rti.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Grant;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.RtiException;
import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.AdvanceRequest;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FrameReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MessageCodecTest {
    private static final LogicalTime SOON = new LogicalTime(258, 1);
    private static final List<Message> SAMPLES = List.of(
            new Message.Terms(Map.of("größe", "1")),
            new Message.Call(Message.Service.PUBLISH, "a.b", 3, 10),
            new Message.Answer(LogicalTime.NEVER),
            new Message.Denial(RtiException.Reason.NOT_PERMITTED, "no"),
            new Message.Transfer(2, SOON, new byte[] {7}, List.of(new byte[] {1, 2}, new byte[0])),
            new Message.Request(new AdvanceRequest(AdvanceRequest.Kind.NER, SOON)),
            new Message.Granted(new Grant(SOON, LogicalTime.NEVER)),
            new Message.Point("go", true),
            new Message.Notice("two\nlines"),
            new Message.Peer("B", new Endpoint("::1", 80), new byte[] {1}, new byte[] {2}),
            new Message.Status(new Standing("A", Standing.State.HELD_BACK, LogicalTime.ZERO, SOON, "B")),
            new Message.Null(SOON),
            new Message.Finished(),
            new Message.Durable(-7, 3, 4),
            new Message.Rejoin(-7, 1, 2),
            Message.Direction.TO_FEDERATE,
            new Message.Progress(SOON));

    @Test
    void everyKindOfMessageComesBackUnchanged() throws IOException {
        assertThat(SAMPLES)
                .extracting(Object::getClass)
                .containsExactlyInAnyOrder(Message.class.getPermittedSubclasses());
        for (Message message : SAMPLES) {
            assertThat(decode(new ByteArrayInputStream(encode(List.of(message)))))
                    .usingRecursiveComparison()
                    .isEqualTo(List.of(message));
        }
    }

    /** The example in docs/protocol.md, which was worked out from its tables. */
    @Test
    void aWindowHasItsDocumentedBytes() throws IOException {
        List<Message> window = List.of(
                new Message.Transfer(2, SOON, new byte[] {7}, List.of(new byte[] {1, 2})),
                new Message.Request(new AdvanceRequest(AdvanceRequest.Kind.NER, LogicalTime.at(300))));

        assertThat(HexFormat.of().formatHex(encode(window)))
                .isEqualTo(("00000020 14 00000002 0000000000000102 00000001 00000001 07 00000001 00000002 0102"
                                + "0000000e 15 01 000000000000012c 00000000")
                        .replace(" ", ""));
    }

    @Test
    void servicesKeepTheirDocumentedCodes() {
        assertThat(Arrays.toString(Message.Service.values()))
                .startsWith("[JOIN, RESIGN, REGISTER_POINT, ACHIEVE_POINT, PUBLISH, SUBSCRIBE, ENABLE_REGULATION,"
                        + " DISABLE_REGULATION, MODIFY_LOOKAHEAD, ENABLE_CONSTRAINT, ENABLE_HORIZONS, QUERY_GALT,"
                        + " QUERY_LITS");
    }

    @Test
    void textFromThePeerCannotDriveATerminal() throws IOException {
        byte[] bytes = encode(List.of(new Message.Notice("\u001b[2Jhi")));

        assertThat(decode(new ByteArrayInputStream(bytes))).containsExactly(new Message.Notice("?[2Jhi"));
    }

    @Test
    void aFrameOverTheLimitIsNeitherSentNorRead() {
        FrameOutput out = new FrameOutput();
        Message huge = new Message.Transfer(0, SOON, new byte[FrameOutput.LARGEST_FRAME], List.of());

        assertThatThrownBy(() -> MessageCodec.write(huge, out)).hasMessageContaining("over the limit of 16777216");
        assertThat(out.size()).isZero();
        assertThatThrownBy(() -> decode(new ByteArrayInputStream(new byte[] {1, 0, 0, 1, 20})))
                .isInstanceOf(ProtocolException.class)
                .hasMessage("a frame of 16777217 bytes is over the limit of 16777216");
    }

    @Property(tries = 200, seed = "1")
    void howTheBytesAreCutIntoPacketsMakesNoDifference(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Message> messages = new ArrayList<>(SAMPLES);
        messages.add(new Message.Transfer(1, SOON, new byte[random.nextInt(100_000)], List.of()));
        Collections.shuffle(messages, random);
        byte[] bytes = encode(messages);
        int largest = 1 + random.nextInt(5000);
        InputStream packets = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(largest)));
            }
        };

        assertThat(encode(decode(packets))).isEqualTo(bytes);
    }

    @Property(tries = 20_000, seed = "2")
    void damagedBytesGiveMessagesOrAProtocolErrorAndNothingElse(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = encode(List.of(SAMPLES.get(random.nextInt(SAMPLES.size()))));
        for (int damage = 1 + random.nextInt(3); damage > 0; damage--) {
            bytes[random.nextInt(bytes.length)] = (byte) (random.nextBoolean() ? random.nextInt(256) : -1);
        }

        assertOnlyCleanFailure(bytes);
    }

    @Property(tries = 20_000, seed = "3")
    void aWellFramedRandomBodyDoesTheSame(@ForAll long seed) {
        Random random = new Random(seed);
        ByteBuffer frame = ByteBuffer.allocate(5 + random.nextInt(40));
        frame.putInt(frame.capacity() - 4).put((byte) (14 + random.nextInt(17)));
        while (frame.hasRemaining()) {
            frame.put((byte) (random.nextInt(4) == 0 ? random.nextInt(256) : 0));
        }

        assertOnlyCleanFailure(frame.array());
    }

    @Test
    void aFrameThatIsCutOffAnywhereIsNeverTakenForWhole() throws IOException {
        for (Message message : SAMPLES) {
            byte[] whole = encode(List.of(message));
            for (int length = 1; length < whole.length; length++) {
                InputStream cut = new ByteArrayInputStream(whole, 0, length);
                assertThatThrownBy(() -> decode(cut)).hasMessage("the connection closed in the middle of a frame");
            }
        }
    }

    private static void assertOnlyCleanFailure(byte[] bytes) {
        Throwable failure = catchThrowable(() -> decode(new ByteArrayInputStream(bytes)));
        if (failure != null) {
            assertThat(failure).isInstanceOfAny(ProtocolException.class, EOFException.class);
        }
    }

    static byte[] encode(List<Message> messages) throws IOException {
        FrameOutput out = new FrameOutput();
        messages.forEach(message -> MessageCodec.write(message, out));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        out.drainTo(bytes);
        return bytes.toByteArray();
    }

    private static List<Message> decode(InputStream in) throws IOException {
        FrameReader reader = new FrameReader(in);
        List<Message> messages = new ArrayList<>();
        try {
            while (true) {
                messages.add(MessageCodec.read(reader.next(FrameOutput.LARGEST_FRAME)));
            }
        } catch (EOFException e) {
            if (e.getMessage().contains("middle")) {
                throw e;
            }
            return messages;
        }
    }
}
