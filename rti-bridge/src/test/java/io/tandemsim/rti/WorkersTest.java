package io.tandemsim.rti;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class WorkersTest {
    private final List<Player> players = new ArrayList<>();

    /** An agent whose work is given to it as a function, which says whether it has finished. */
    private static final class Player implements Agent {
        final String name;
        final Predicate<Player> work;
        Runnable wake;
        long ticks;

        Player(String name, Predicate<Player> work) {
            this.name = name;
            this.work = work;
        }

        @Override
        public void start(Runnable given) {
            wake = given;
        }

        @Override
        public boolean work() {
            return work.test(this);
        }

        @Override
        public LogicalTime time() {
            return LogicalTime.at(ticks);
        }

        @Override
        public String describeWait() {
            return name + " waits";
        }
    }

    @Test
    void noWakeIsLostAndNoAgentRunsTwiceAtOnce() throws InterruptedException {
        int size = 50;
        int passes = 20_000;
        AtomicInteger token = new AtomicInteger();
        for (int i = 0; i < size; i++) {
            int seat = i;
            AtomicBoolean inside = new AtomicBoolean();
            add("p" + i, player -> {
                assertThat(inside.getAndSet(true)).isFalse();
                int held = token.get();
                if (held % size == seat) {
                    token.incrementAndGet();
                    players.get((seat + 1) % size).wake.run();
                }
                inside.set(false);
                return held % size == seat && held >= passes - size;
            });
        }

        Workers.run(players, 4, () -> {}, () -> {});

        assertThat(token).hasValue(passes);
    }

    @Test
    void theAgentThatIsFurthestBehindGoesFirst() throws InterruptedException {
        List<String> turns = new ArrayList<>();
        for (int stride : List.of(25, 10)) {
            add("by" + stride, player -> {
                turns.add(player.name + "@" + player.ticks);
                player.ticks += stride;
                player.wake.run();
                return player.ticks > 30;
            });
        }

        Workers.run(players, 1, () -> {}, () -> {});

        assertThat(turns).containsExactly("by25@0", "by10@0", "by10@10", "by10@20", "by25@25", "by10@30");
    }

    @Test
    void aTurnThatProvesLongDoesNotKeepOthersFromTheIdleThread() throws InterruptedException {
        CompletableFuture<Boolean> otherHasRun = new CompletableFuture<>();
        add("slow", player -> otherHasRun.orTimeout(60, TimeUnit.SECONDS).join());
        add("other", player -> otherHasRun.complete(true));

        Workers.run(players, 2, () -> {}, () -> {});

        assertThat(otherHasRun).isCompletedWithValue(true);
    }

    @Test
    void agentsThatAllWaitAreReportedAndNotWaitedFor() {
        add("A", player -> false);
        add("B", player -> true);
        add("C", player -> false);

        assertThatThrownBy(() -> Workers.run(players, 2, () -> {}, () -> {}))
                .isInstanceOf(StallException.class)
                .hasMessage("the federation has stalled:\n  A waits\n  C waits");
    }

    @Test
    void aFailureStopsAgentsThatWouldRunForEver() {
        add("busy", player -> {
            player.wake.run();
            return false;
        });
        add("broken", player -> {
            throw new IllegalStateException("jammed");
        });

        assertThatThrownBy(() -> Workers.run(players, 2, () -> {}, () -> {})).hasMessage("jammed");
    }

    private void add(String name, Predicate<Player> work) {
        players.add(new Player(name, work));
    }
}
