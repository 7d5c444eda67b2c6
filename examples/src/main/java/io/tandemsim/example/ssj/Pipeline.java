package io.tandemsim.example.ssj;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.stat.Tally;

/**
 * The pipeline of {@code tandem bench engine} in SSJ, with the statistics that the emulator keeps. To be quick, it uses
 * events rather than processes, reuses one event for each station, and uses the event list that is SSJ's quickest for
 * this model.
 */
public final class Pipeline {
    private static final double GAP = 10;
    private static final double WORK = 10;

    private final Simulator simulator = new Simulator(new DoublyLinked());
    private final Tally timeInSystem = new Tally();

    private static final class Batch {
        double created;
        double queued;
    }

    private Pipeline() {}

    /**
     * Runs the pipeline, and returns six figures: the seconds taken, the number of entities that left, their mean time
     * in system, and the last station's utilisation, mean wait and mean queue length.
     */
    public static double[] run(long stations, long entities, long end) {
        return new Pipeline().simulate(stations, entities, (double) end);
    }

    private double[] simulate(long stations, long entities, double end) {
        simulator.init();
        Station last = new Station(null);
        Station first = last;
        for (long left = stations - 1; left > 0; left--) {
            first = new Station(first);
        }
        new Source(first, entities).schedule(0);
        new Event(simulator) {
            @Override
            public void actions() {
                simulator.stop();
            }
        }.schedule(end);
        long start = System.nanoTime();
        simulator.start();
        return new double[] {
            (System.nanoTime() - start) / 1e9,
            timeInSystem.numberObs(),
            timeInSystem.average(),
            last.busy.average(),
            last.wait.average(),
            last.length.average()
        };
    }

    private final class Source extends Event {
        private final Station first;
        private long left;

        Source(Station first, long count) {
            super(simulator);
            this.first = first;
            this.left = count;
        }

        @Override
        public void actions() {
            Batch batch = new Batch();
            batch.created = simulator.time();
            first.offer(batch);
            if (--left > 0) {
                schedule(GAP);
            }
        }
    }

    private final class Station extends Event {
        private final Queue<Batch> queue = new ArrayDeque<>();
        private final Tally wait = new Tally();
        private final Accumulate length = new Accumulate(simulator);
        private final Accumulate busy = new Accumulate(simulator);
        private final @Nullable Station next;
        private @Nullable Batch inWork;

        Station(@Nullable Station next) {
            super(simulator);
            this.next = next;
        }

        void offer(Batch batch) {
            batch.queued = simulator.time();
            if (inWork == null) {
                busy.update(1);
                start(batch);
            } else {
                queue.add(batch);
                length.update(queue.size());
            }
        }

        @Override
        public void actions() {
            Batch done = requireNonNull(inWork);
            inWork = null;
            if (queue.isEmpty()) {
                busy.update(0);
            } else {
                start(queue.remove());
                length.update(queue.size());
            }
            if (next == null) {
                timeInSystem.add(simulator.time() - done.created);
            } else {
                next.offer(done);
            }
        }

        private void start(Batch batch) {
            inWork = batch;
            wait.add(simulator.time() - batch.queued);
            schedule(WORK);
        }
    }
}
