package io.tandemsim.example.ssj;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.stat.Tally;

/**
 * The pipeline of {@code tandem bench engine} in SSJ, with the statistics that the emulator keeps: for each station its count, waits, queue,
 * utilisation and chart of the queue, and for the sink its time in system, histogram and chart of throughput. To be quick, it uses events
 * rather than processes, reuses one event for each station, and uses the event list that is SSJ's quickest for this model.
 */
public final class Pipeline {
    private static final int SPANS = 100;
    private static final int BINS = 96;

    private final Simulator simulator = new Simulator(new DoublyLinked());
    private final Tally timeInSystem = new Tally();
    private final double[] throughput = new double[SPANS + 1];
    private final long[] histogram = new long[BINS];
    private final double end;
    private final double span;

    private static final class Batch {
        double created;
        double queued;
    }

    private Pipeline(double end) {
        this.end = end;
        this.span = end / SPANS;
    }

    /**
     * Runs the pipeline, which has a station for each supplier of work times. It returns the seconds taken, the number of entities that left,
     * their mean time in system, and the last station's utilisation, mean and longest wait, and mean queue length.
     */
    public static double[] run(DoubleSupplier gap, List<DoubleSupplier> work, long entities, double end) {
        return new Pipeline(end).simulate(gap, work, entities);
    }

    private double[] simulate(DoubleSupplier gap, List<DoubleSupplier> work, long entities) {
        simulator.init();
        Station last = new Station(work.get(work.size() - 1), null);
        Station first = last;
        for (int i = work.size() - 2; i >= 0; i--) {
            first = new Station(work.get(i), first);
        }
        new Source(gap, first, entities).schedule(0);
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
            last.wait.max(),
            last.length.average()
        };
    }

    private final class Source extends Event {
        private final DoubleSupplier gap;
        private final Station first;
        private long left;

        Source(DoubleSupplier gap, Station first, long count) {
            super(simulator);
            this.gap = gap;
            this.first = first;
            this.left = count;
        }

        @Override
        public void actions() {
            Batch batch = new Batch();
            batch.created = simulator.time();
            first.offer(batch);
            if (--left > 0) {
                schedule(gap.getAsDouble());
            }
        }
    }

    private final class Station extends Event {
        private final Queue<Batch> queue = new ArrayDeque<>();
        private final Tally wait = new Tally();
        private final Accumulate length = new Accumulate(simulator);
        private final Accumulate busy = new Accumulate(simulator);
        private final @Nullable Station next;
        private final DoubleSupplier work;
        private final double[] queueChart = new double[SPANS + 1];
        private double charted;
        private @Nullable Batch inWork;

        Station(DoubleSupplier work, @Nullable Station next) {
            super(simulator);
            this.work = work;
            this.next = next;
        }

        void offer(Batch batch) {
            batch.queued = simulator.time();
            if (inWork == null) {
                busy.update(1);
                start(batch);
            } else {
                chartQueue();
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
                chartQueue();
                start(queue.remove());
                length.update(queue.size());
            }
            if (next == null) {
                double stay = simulator.time() - done.created;
                timeInSystem.add(stay);
                histogram[(int) (stay / end * (BINS - 1))]++;
                throughput[(int) (simulator.time() / span)]++;
            } else {
                next.offer(done);
            }
        }

        /** Adds the queue's length since its last change to the spans of the chart. */
        private void chartQueue() {
            double now = simulator.time();
            for (int i = (int) (charted / span); !queue.isEmpty() && charted < now; i++) {
                double until = Math.min(now, (i + 1) * span);
                queueChart[i] += queue.size() * (until - charted);
                charted = until;
            }
            charted = now;
        }

        private void start(Batch batch) {
            inWork = batch;
            wait.add(simulator.time() - batch.queued);
            schedule(work.getAsDouble());
        }
    }
}
