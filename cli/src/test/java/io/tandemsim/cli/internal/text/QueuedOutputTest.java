package io.tandemsim.cli.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueuedOutputTest {
    @TempDir
    Path folder;

    private final CountDownLatch resumed = new CountDownLatch(1);
    private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
    private final OutputStream paused = new OutputStream() {
        @Override
        public void write(int value) {
            Uninterruptibly.await(Duration.ofMinutes(1), nanos -> resumed.await(nanos, TimeUnit.NANOSECONDS));
            shown.write(value);
        }
    };

    @Test
    void aPausedReaderHoldsUpNoWriterAndThenGetsEveryByteInOrder() throws IOException {
        byte[] bytes = new byte[1_000_000];
        new Random(1).nextBytes(bytes);
        QueuedOutput out = new QueuedOutput(paused, folder);

        for (int offset = 0; offset < bytes.length; offset += 1000) {
            out.write(bytes, offset, 1000);
            if (offset == 700_000) {
                out.drainUnlessPaused();
                assertThat(shown.size()).isZero();
                resumed.countDown();
            }
        }
        out.drain();

        assertThat(shown.toByteArray()).isEqualTo(bytes);
        assertThat(out.failure()).isEmpty();
    }

    @Test
    void withNoRoomOnTheDiskItKeepsNoMoreInMemoryAndSaysSo() {
        QueuedOutput out = new QueuedOutput(paused, folder.resolve("missing"));

        assertThatThrownBy(() -> {
                    for (int i = 0; i < 300; i++) {
                        out.write(new byte[1000]);
                    }
                })
                .hasMessageContaining("could not hold what was waiting");
        resumed.countDown();
        out.drain();
        assertThat(out.failure()).isPresent();
    }

    @Test
    void aReaderThatHasGoneIsNoticed() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        QueuedOutput out = new QueuedOutput(closed, folder);

        out.write(1);
        out.drain();

        assertThatThrownBy(() -> out.write(2)).isInstanceOf(IOException.class);
    }
}
