package io.tandemsim.dtss;

import static io.tandemsim.dtss.Worlds.log;
import static io.tandemsim.dtss.Worlds.reader;
import static io.tandemsim.dtss.Worlds.ticker;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.dtss.internal.frame.FramePhases;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Worked examples. Each line of a log is one frame's view of a pigeon hole, and "a2" is title a's issue of frame 2. */
class IssuesTest {
    @Test
    void anIssueComesInTheNextFrameAndReplacesItsTitlesLast() throws InterruptedException {
        assertThat(log(4, ticker("a"), reader("r", Wish.of("c")), ticker("b").every(2)))
                .containsExactly("", "a0 b0", "a1 b0", "a2 b2");
    }

    @Test
    void aWishMayNameItsTitle() throws InterruptedException {
        assertThat(log(2, ticker("a"), ticker("b"), reader("r", Wish.of("c").named("b")), reader("s", Wish.of("d"))))
                .containsExactly("", "", "b0", "");
    }

    @Test
    void aSubscriptionsTriggerFrameSamplesTheNewestAndNeverRepeatsIt() throws InterruptedException {
        assertThat(log(
                        8,
                        ticker("a").every(4),
                        reader("r", Wish.of("c").every(3).withHistory())))
                .last()
                .isEqualTo("a0 a4");
        assertThat(log(8, ticker("a"), reader("r", Wish.of("c").every(3))))
                .containsExactly("", "a0", "a0", "a0", "a3", "a3", "a3", "a6");
    }

    @Test
    void aHistoryStaysInOrderUntilItIsDeleted() throws InterruptedException {
        World.Actor tidy = new World.Actor("r", context -> {
            PigeonHole hole = context.subscribe(Wish.of("c").withHistory());
            return frame -> {
                context.log(Worlds.describe(hole.issues()));
                hole.issues().stream().filter(issue -> issue.name().equals("a")).forEach(hole::delete);
            };
        });

        assertThat(log(4, ticker("b"), ticker("a"), tidy)).containsExactly("", "b0 a0", "b0 b1 a1", "b0 b1 b2 a2");
    }

    @Test
    void delaysAddUpAndAnOvertakenIssueReplacesNothing() throws InterruptedException {
        World.Actor radio = new World.Actor("a", context -> {
            Title title = context.title("c", "a");
            return frame -> {
                if (frame < 2) {
                    title.publish(Long.toString(frame).getBytes(UTF_8), frame == 0 ? 3 : 0);
                }
            };
        });

        assertThat(log(6, radio, reader("r", Wish.of("c").withHistory().delayedBy(1))))
                .containsExactly("", "", "", "a1", "a1", "a1 a0");
        assertThat(log(6, radio, reader("r", Wish.of("c")))).containsExactly("", "", "a1", "a1", "a1", "a1");
    }

    @Test
    void aRunTimeTitleIsMatchedToTheExistingSubscriptions() throws InterruptedException {
        World.Actor launcher = new World.Actor(
                        "a", context -> frame -> context.title("c", "t" + frame).publish("!"))
                .every(2);

        assertThat(log(4, launcher, reader("r", Wish.of("c")))).containsExactly("", "t0!", "t0!", "t0! t2!");
    }

    @Test
    void aLateSubscriptionGetsThePresentContentTwoFramesOn() throws InterruptedException {
        World.Actor latecomer = new World.Actor("r", context -> {
            List<PigeonHole> holes = new ArrayList<>();
            return frame -> {
                if (frame == 2) {
                    holes.add(context.subscribe(Wish.of("c").withHistory()));
                }
                holes.forEach(hole -> context.log(Worlds.describe(hole.issues())));
            };
        });

        assertThat(log(6, ticker("a").every(100), ticker("b"), latecomer)).containsExactly("", "", "a0 b3", "a0 b3 b4");
    }

    @Test
    void aDifferentiatedTitleAnswersEachSubscriberAlone() throws InterruptedException {
        World.Actor service = new World.Actor("a", context -> {
            DifferentiatedTitle title = context.differentiatedTitle("c", "for ");
            return frame -> title.subscribers().forEach(name -> title.of(name).publish(name));
        });

        assertThat(log(2, reader("r", Wish.of("c")), service, reader("s", Wish.of("c"))))
                .containsExactly("", "", "for r", "for s");
    }

    @Test
    void theOperatorsLinesAreIssuesOfTheirFrame() throws InterruptedException {
        List<String> log = new ArrayList<>();
        World world = new World(
                        "test",
                        3,
                        List.of(ticker("a"), reader("r", Wish.of("operator").withHistory())))
                .spreadOver(2);

        new Run(
                        world,
                        new Tempo(false, 3),
                        frame -> frame == 1 ? List.of(" go", " stop") : List.of(),
                        (frame, object, text) -> log.add(text),
                        line -> {})
                .onThreads();

        assertThat(log).containsExactly("", "", "input go input stop");
    }

    @Test
    void aTitleChangesOnlyInItsOwnersIncrement() {
        List<Title> leaked = new ArrayList<>();
        World.Actor owner = new World.Actor("owner", context -> {
            leaked.add(context.title("c", "t"));
            return frame -> {};
        });
        World.Actor thief =
                new World.Actor("thief", context -> frame -> leaked.get(0).publish("x"));

        assertThatThrownBy(() -> log(1, owner, thief))
                .hasMessageContainingAll("object thief failed in frame 0", "only during its increment");
    }

    @ParameterizedTest
    @CsvSource({"1, 100000", "1048576, 64"})
    void aHistoryThatNobodyEmptiesHitsItsLimit(int bytes, int fitting) {
        World.Actor flood = new World.Actor("a", context -> {
            Title title = context.title("c", "a");
            context.subscribe(Wish.of("c").withHistory());
            return frame -> title.publish(new byte[bytes]);
        });

        assertThatThrownBy(() -> log(200_000, flood))
                .hasMessageStartingWith(
                        "object a failed in frame " + (fitting + 1) + ": its pigeon hole for 'c' is over the limit");
    }

    @Test
    void anIssueCrossesToANodeOnceHoweverManySubscribeThere() {
        World.Actor big = new World.Actor("a", context -> {
            Title title = context.title("c", "a");
            return frame -> title.publish(new byte[10_000]);
        });
        World world = new World(
                "test",
                100,
                1,
                1,
                World.localNodes(2),
                List.of(
                        big,
                        reader("local", Wish.of("c")),
                        reader("r", Wish.of("c")).on(1),
                        reader("s", Wish.of("c")).on(1)));
        NodePartition first = new NodePartition(world, 0, Operator.NONE, Log.NONE);
        List<byte[]> setUp = new ArrayList<>(first.publish(FramePhases.SET_UP).get(0));
        setUp.addAll(new NodePartition(world, 1, Operator.NONE, Log.NONE)
                .publish(FramePhases.SET_UP)
                .get(0));
        first.gather(FramePhases.SET_UP, setUp);

        first.increment(0);
        List<List<byte[]>> outgoing = first.publish(0);

        assertThat(outgoing.get(0)).allMatch(packet -> packet.length < 100);
        assertThat(outgoing.get(1)).singleElement().matches(packet -> packet.length > 10_000 && packet.length < 10_100);
    }
}
