package io.tandemsim.cspe;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.csp.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the event-driven belt with a plain one that is moved a tick at a time. */
class ConveyorTest {
    private static final int END = 150;
    private static final int LENGTH = 12;
    private static final int SPACING = 3;

    /** A federate that loads a part every so often, and whose station takes it off the belt. */
    private static final class Loader {
        final int every;
        final int at;
        final int until;
        final int work;
        final List<String> boarded = new ArrayList<>();
        final List<String> exits = new ArrayList<>();
        int waiting;
        boolean placeTaken;
        int busyUntil = -1;

        Loader(Random random) {
            every = 2 + random.nextInt(12);
            at = random.nextInt(LENGTH);
            until = at + 1 + random.nextInt(LENGTH - at);
            work = 1 + random.nextInt(12);
        }

        String yaml(int index) {
            return """
          F%d:
            model:
              in: {type: source, entity: C, every: %d, to: ride%1$d}
              ride%1$d: {type: conveyor, belt: main, at: %d, until: %d, to: work}
              work: {type: station, time: %d, capacity: 1, to: out%1$d}
              out%1$d: {type: sink}
        """.formatted(index, every, at, until, work);
        }
    }

    private static final class Part {
        final Loader owner;
        int position;

        Part(Loader owner) {
            this.owner = owner;
            this.position = owner.at;
        }

        boolean hasArrived() {
            return position == owner.until;
        }
    }

    /** The loaders are a spacing apart or more, so that the order in which they ask within an instant cannot matter. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void partsBoardAndLeaveWhenTheyWouldOnABeltThatIsStepped(boolean accumulating) {
        Random random = new Random(6);
        for (int trials = 0; trials < 60; ) {
            List<Loader> loaders = List.of(new Loader(random), new Loader(random));
            if (Math.abs(loaders.get(0).at - loaders.get(1).at) < SPACING) {
                continue;
            }
            trials++;
            String yaml =
                    "time: {end: %d}%nconveyors: {main: {length: %d, speed: 1, spacing: %d, accumulating: %s}}%nfederates:%n"
                                    .formatted(END, LENGTH, SPACING, accumulating)
                            + loaders.get(0).yaml(0)
                            + loaders.get(1).yaml(1);
            Trial trial = Trial.of(yaml);

            List<Part> belt = new ArrayList<>();
            for (int now = 0; now <= END; now++) {
                unload(belt, loaders, now);
                load(belt, loaders, now);
                move(belt, accumulating);
            }
            for (int i = 0; i < loaders.size(); i++) {
                assertThat(trial.times("ride" + i, Trace.Event.START)).as(yaml).isEqualTo(loaders.get(i).boarded);
                assertThat(trial.exits("out" + i)).as(yaml).isEqualTo(loaders.get(i).exits);
            }
        }
    }

    private static void unload(List<Part> belt, List<Loader> loaders, int now) {
        for (Loader loader : loaders) {
            if (loader.busyUntil == now) {
                loader.exits.add(String.valueOf(now));
            }
            // Twice, since a start frees the place and a new part in the place may start.
            for (int pass = 0; pass < 2; pass++) {
                loader.placeTaken =
                        loader.placeTaken || belt.removeIf(part -> part.owner.equals(loader) && part.hasArrived());
                if (loader.placeTaken && loader.busyUntil <= now) {
                    loader.placeTaken = false;
                    loader.busyUntil = now + loader.work;
                }
            }
        }
    }

    private static void load(List<Part> belt, List<Loader> loaders, int now) {
        for (Loader loader : loaders) {
            loader.waiting += now % loader.every == 0 ? 1 : 0;
            if (loader.waiting > 0 && belt.stream().allMatch(part -> Math.abs(part.position - loader.at) >= SPACING)) {
                loader.waiting--;
                loader.boarded.add(String.valueOf(now));
                belt.add(new Part(loader));
            }
        }
    }

    private static void move(List<Part> belt, boolean accumulating) {
        if (!accumulating && belt.stream().anyMatch(Part::hasArrived)) {
            return;
        }
        belt.sort(Comparator.comparingInt(part -> -part.position));
        int ahead = Integer.MAX_VALUE;
        for (Part part : belt) {
            part.position += !part.hasArrived() && ahead - part.position > SPACING ? 1 : 0;
            ahead = part.position;
        }
    }
}
