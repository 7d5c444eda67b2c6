package io.tandemsim.dtss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tandemsim.rti.RefusedException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlacementTest {
    private static final List<String> CATEGORIES = List.of("a", "b", "c");

    @ParameterizedTest
    @MethodSource("seeds")
    void aRandomWorldHasOneDigestAndOneLogOnAnyNodesOverAnyTransport(int seed) throws InterruptedException {
        Random random = new Random(seed);
        int nodes = 2 + random.nextInt(4);
        List<World.Actor> actors = IntStream.range(0, 4 + random.nextInt(8))
                .mapToObj(i -> new World.Actor("o" + i, PlacementTest::randomModel).every(1 + random.nextInt(3)))
                .toList();
        World one = new World("test", 100, 60, seed, World.localNodes(1), actors);
        World many = new World(
                "test",
                100,
                60,
                seed,
                World.localNodes(nodes),
                actors.stream().map(actor -> actor.on(random.nextInt(nodes))).toList());
        List<List<String>> logs = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        IntFunction<Log> log = i -> (frame, object, text) -> logs.get(i).add(frame + " " + object + " " + text);

        String digest = Worlds.run(one, log.apply(0)).onThreads().digest();

        assertThat(Worlds.run(many, log.apply(1)).onThreads().digest()).isEqualTo(digest);
        assertThat(Worlds.overSockets(nodes, node -> many, log.apply(2)))
                .allMatch(report -> report.join().digest().equals(digest));
        assertThat(logs.get(0)).hasSizeGreaterThan(50).isEqualTo(logs.get(1)).isEqualTo(logs.get(2));
    }

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    @Test
    void theDigestNoticesAnyChangeInWhatIsRead() throws InterruptedException {
        Set<String> digests = new HashSet<>();
        for (Wish wish : List.of(
                Wish.of("c"),
                Wish.of("c").delayedBy(1),
                Wish.of("c").withHistory(),
                Wish.of("c").every(2),
                Wish.of("d"))) {
            digests.add(new Run(new World("test", 5, List.of(Worlds.ticker("a"), Worlds.reader("r", wish))))
                    .onThreads()
                    .digest());
        }
        for (int bytes = 1; bytes <= 2; bytes++) {
            digests.add(new Run(LoadModel.world(1, 2, Duration.ZERO, bytes, 5))
                    .onThreads()
                    .digest());
        }

        assertThat(digests).hasSize(7);
    }

    /** Each node sends 24 MiB a frame, which is more than the sockets' buffers or one packet can hold. */
    @Test
    void framesThatOutgrowEveryBufferDoNotDeadlock() throws InterruptedException {
        String digest = new Run(LoadModel.world(1, 12, Duration.ZERO, 4 << 20, 3))
                .onThreads()
                .digest();

        assertThat(Worlds.overSockets(2, node -> LoadModel.world(2, 6, Duration.ZERO, 4 << 20, 3), Log.NONE))
                .allMatch(report -> report.join().digest().equals(digest));
    }

    @Test
    void aModelThatThrowsIsNamedWithItsFrameOnEveryNode() {
        World.Actor faulty = new World.Actor("pump", context -> frame -> context.log("" + 1 / (7 - frame)));
        World world = new World("test", 100, List.of(Worlds.ticker("a"), faulty, Worlds.ticker("b"))).spreadOver(3);

        assertThat(Worlds.overSockets(3, node -> world, Log.NONE))
                .allSatisfy(report -> assertThatThrownBy(report::join)
                        .hasMessageContaining("object pump failed in frame 7: java.lang.ArithmeticException"));
    }

    @Test
    void nodesThatMeanDifferentRunsAreRefused() {
        assertThat(Worlds.overSockets(2, node -> LoadModel.world(2, 1, Duration.ZERO, 8, 10 + node), Log.NONE))
                .allSatisfy(report -> assertThatThrownBy(report::join)
                        .hasCauseInstanceOf(RefusedException.class)
                        .hasMessageContaining("disagree on the frames: node1 has 10, but node2 has 11"));
    }

    /**
     * A model that creates titles and subscriptions of every kind during the run. What it publishes depends on
     * everything that it has read.
     */
    private static Model randomModel(Context context) {
        UniformRandomProvider random = context.random();
        Supplier<String> category = () -> CATEGORIES.get(random.nextInt(CATEGORIES.size()));
        Supplier<PigeonHole> subscribe = () -> context.subscribe(new Wish(
                category.get(),
                random.nextInt(4) == 0 ? Optional.of("t0") : Optional.empty(),
                1 + random.nextInt(3),
                random.nextBoolean(),
                random.nextInt(3)));
        List<Title> titles = new ArrayList<>(List.of(context.title(category.get(), "t0")));
        List<PigeonHole> holes = new ArrayList<>(List.of(subscribe.get()));
        DifferentiatedTitle personal = context.differentiatedTitle(category.get(), "personal");
        return frame -> {
            String read = holes.stream()
                    .map(hole -> Worlds.describe(random.nextBoolean() ? hole.take() : hole.issues()))
                    .collect(Collectors.joining("|"));
            String summary = Integer.toHexString(read.hashCode());
            context.log(summary);
            if (random.nextInt(10) == 0) {
                titles.add(context.title(category.get(), "t" + titles.size()));
                holes.add(subscribe.get());
            }
            for (int i = random.nextInt(3); i > 0; i--) {
                titles.get(random.nextInt(titles.size())).publish(summary.getBytes(UTF_8), random.nextInt(3));
            }
            personal.subscribers().stream()
                    .filter(name -> random.nextBoolean())
                    .forEach(name -> personal.of(name).publish(name + summary));
        };
    }
}
