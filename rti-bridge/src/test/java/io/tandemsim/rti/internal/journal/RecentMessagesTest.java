package io.tandemsim.rti.internal.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.internal.protocol.Message;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecentMessagesTest {
    private final RecentMessages recent = new RecentMessages();

    @Test
    void itKeepsWhatCameAfterTheReportBeforeTheLast() {
        Message third = new Message.Notice("third");
        recent.sent(new Message.Notice("first"));
        recent.received(new Message.Notice("second"));
        recent.nowDurable(new Message.Durable(9, 2, 2));
        recent.sent(third);
        recent.nowDurable(new Message.Durable(9, 3, 2));
        recent.nowDurable(new Message.Durable(9, 3, 2));
        assertThat(recent.handBack(9))
                .containsExactly(
                        new Message.Rejoin(9, 2, 2), Message.Direction.FROM_FEDERATE, third, Message.Direction.END);
    }

    @Test
    void anRtiWhoseDiskHangsCannotFillAFederatesMemory() {
        byte[] megabyte = new byte[1 << 20];
        for (int i = 0; i < 100; i++) {
            recent.sent(new Message.Transfer(0, LogicalTime.ZERO, megabyte, List.of()));
        }
        // With its overhead, the 64th megabyte does not fit. So 37 are gone, besides the join request.
        assertThat(recent.handBack(9)).hasSize(63 + 3).first().isEqualTo(new Message.Rejoin(9, 38, 1));
    }
}
