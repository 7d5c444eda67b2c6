package io.tandemsim.rti.internal.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ReplayBufferTest {
    @Test
    void itGivesBackExactlyWhatHasNotBeenAcknowledged() {
        Random random = new Random(1);
        byte[] stream = new byte[3 << 20];
        random.nextBytes(stream);
        ReplayBuffer buffer = new ReplayBuffer(100);
        int acknowledged = 100;
        for (int sent = 100; sent < stream.length; ) {
            int count = Math.min(stream.length - sent, random.nextInt(random.nextInt(20) == 0 ? 300_000 : 5000));
            buffer.append(stream, sent, count);
            sent += count;
            if (random.nextInt(3) == 0) {
                acknowledged += random.nextInt(sent - acknowledged + 1);
                buffer.acknowledge(acknowledged);
            }
            assertThat(Arrays.equals(
                            buffer.copy(acknowledged, Integer.MAX_VALUE),
                            Arrays.copyOfRange(stream, acknowledged, sent)))
                    .isTrue();
            assertThat(buffer.reaches(acknowledged - 1)).isFalse();
            assertThat(buffer.reaches(sent + 1)).isFalse();
        }
    }

    @Test
    void aPeerThatNeverAcknowledgesCannotFillMemory() {
        ReplayBuffer buffer = new ReplayBuffer(0);
        byte[] block = new byte[5 << 20];
        for (int i = 1; i <= 15; i++) {
            block[block.length - 1] = (byte) i;
            buffer.append(block, 0, block.length);
        }
        assertThat(buffer.size()).isEqualTo(ReplayBuffer.MOST_BYTES);
        assertThat(buffer.reaches(0)).isFalse();
        assertThat(buffer.copy(10L * block.length - 1, 1)).containsExactly(10);
    }

    @Test
    void anAcknowledgementOfWhatWasNeverSentOnlyEmptiesIt() {
        ReplayBuffer buffer = new ReplayBuffer(10);
        buffer.append(new byte[5], 0, 5);
        buffer.acknowledge(Long.MIN_VALUE);
        assertThat(buffer.size()).isEqualTo(5);
        buffer.acknowledge(Long.MAX_VALUE);
        assertThat(buffer.size()).isZero();
        assertThat(buffer.end()).isEqualTo(15);
    }
}
