package io.tandemsim.rti.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.net.FrameOutput;
import io.tandemsim.rti.internal.net.FrameReader;
import io.tandemsim.rti.internal.protocol.EncodedMessages;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.protocol.MessageCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecentMessagesTest {
    private final RecentMessages recent = new RecentMessages();

    @Test
    void itKeepsWhatCameAfterTheReportBeforeTheLast() throws IOException {
        Message third = new Message.Notice("third");
        Message fourth = new Message.Notice("fourth");
        recent.sent(batch(large(RecentMessages.CUT_SPACING), new Message.Notice("first")));
        recent.received(batch(large(RecentMessages.CUT_SPACING)));
        recent.nowDurable(new Message.Durable(9, 3, 2));
        recent.sent(batch(third));
        recent.received(batch(fourth));
        recent.nowDurable(new Message.Durable(9, 4, 3));
        recent.nowDurable(new Message.Durable(9, 4, 3));
        assertThat(handBack())
                .containsExactly(
                        new Message.Rejoin(9, 3, 2),
                        Message.Direction.FROM_FEDERATE,
                        third,
                        Message.Direction.TO_FEDERATE,
                        fourth,
                        Message.Direction.END);
    }

    @Test
    void aBatchThatIsOnlyPartlyOnTheDiskIsKeptWhole() throws IOException {
        recent.sent(batch(large(RecentMessages.CUT_SPACING), new Message.Notice("not on the disk")));
        recent.nowDurable(new Message.Durable(9, 2, 1));
        recent.nowDurable(new Message.Durable(9, 3, 1));
        assertThat(handBack()).hasSize(5).first().isEqualTo(new Message.Rejoin(9, 1, 1));
    }

    @Test
    void anRtiWhoseDiskHangsCannotFillAFederatesMemory() throws IOException {
        for (int i = 0; i < 100; i++) {
            recent.sent(batch(large(1 << 20)));
        }
        // With its overhead, the 64th megabyte does not fit. So 37 are gone, besides the join request.
        assertThat(handBack()).hasSize(2 * 63 + 2).first().isEqualTo(new Message.Rejoin(9, 38, 1));
    }

    @Test
    void aBatchThatIsOverTheLimitByItselfIsNotKept() throws IOException {
        Message large = large(15 << 20);
        recent.received(batch(large, large, large, large, large));
        assertThat(handBack()).containsExactly(new Message.Rejoin(9, 1, 6), Message.Direction.END);
    }

    private static Message large(int bytes) {
        return new Message.Transfer(0, LogicalTime.ZERO, new byte[bytes], List.of());
    }

    private static EncodedMessages batch(Message... messages) {
        EncodedMessages batch = new EncodedMessages();
        batch.set(List.of(messages));
        return batch;
    }

    private List<Message> handBack() throws IOException {
        FrameOutput frames = new FrameOutput();
        recent.handBack(9, frames);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        frames.drainTo(bytes);
        FrameReader reader = new FrameReader(new ByteArrayInputStream(bytes.toByteArray()));
        List<Message> messages = new ArrayList<>();
        while (!messages.contains(Message.Direction.END)) {
            messages.add(MessageCodec.read(reader.next(FrameOutput.LARGEST_FRAME)));
        }
        return messages;
    }
}
