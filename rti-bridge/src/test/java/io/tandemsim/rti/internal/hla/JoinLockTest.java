package io.tandemsim.rti.internal.hla;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.AbortedException;
import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JoinLockTest {
    private final String federation = UUID.randomUUID().toString();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private final AtomicBoolean joined = new AtomicBoolean();
    private final CountDownLatch finishJoining = new CountDownLatch(1);

    @BeforeEach
    void letAnotherFederateBeginToJoin() throws InterruptedException {
        CountDownLatch joining = new CountDownLatch(1);
        Daemons.start(
                "other",
                () -> lock(Duration.ofMinutes(1)).runExclusively(() -> {
                    joining.countDown();
                    Uninterruptibly.await(
                            Duration.ofMinutes(1), nanos -> finishJoining.await(nanos, TimeUnit.NANOSECONDS));
                }));
        assertThat(joining.await(1, TimeUnit.MINUTES)).isTrue();
    }

    @AfterEach
    void letItFinish() throws IOException {
        finishJoining.countDown();
        lock(Duration.ofMinutes(1)).runExclusively(() -> {});
        Files.delete(JoinLock.fileOf(federation));
    }

    @Test
    void aLongWaitIsAnnouncedAndTheTurnComesAfterIt() {
        new JoinLock(federation, Duration.ofMinutes(1), line -> {
                    log.add(line + (joined.get() ? " too late" : "."));
                    finishJoining.countDown();
                })
                .runExclusively(() -> joined.set(true));

        assertThat(joined).isTrue();
        assertThat(log)
                .singleElement()
                .asString()
                .startsWith("waiting for another federate")
                .endsWith(".lock.");
    }

    @Test
    void aWaitThatRunsOutIsAnErrorAndNoLeaveToJoin() {
        assertThatThrownBy(() -> lock(Duration.ofMillis(200)).runExclusively(() -> joined.set(true)))
                .isInstanceOf(AbortedException.class)
                .hasMessageContaining("gave up");
        assertThat(joined).isFalse();
    }

    private JoinLock lock(Duration maxWait) {
        return new JoinLock(federation, maxWait, log::add);
    }
}
