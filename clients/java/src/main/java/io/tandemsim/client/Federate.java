package io.tandemsim.client;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/**
 * A model's place in a federation. Connect, build the model, and then either let Tandem {@link #run} it or keep your own loop and call
 * {@link #advance(double)}:
 *
 * <pre>{@code
 * Federate federate = Federate.connect(events::now);
 * federate.onArrival("dock", part -> events.after(5, () -> federate.send("Shop", part)));
 * federate.run(events::nextTime, events::runThrough);
 * }</pre>
 *
 * <p>All times are on the model's clock, which counts in the scenario's unit. Its first reading is the federation's time 0. At each instant the
 * model's own events come first, and then the entities that arrive.
 *
 * <p>The client starts no thread. Only one thread at a time may use it, but any thread may call {@link #working}.
 */
public final class Federate implements AutoCloseable {
    private static final double USUAL_TIMEOUT = 60;

    private final Connection connection;
    private final Values start;
    private final Clock clock;
    private final Outbox outbox;
    private final Figures figures;
    private final Handlers handlers;
    private final TimeKeeper keeper;
    private final double keepAliveInterval;
    private boolean closed;

    private Federate(DoubleSupplier modelClock, Connection connection) {
        this.connection = connection;
        try {
            start = connection.read();
        } catch (TandemException e) {
            connection.close();
            throw e;
        }
        clock = new Clock(modelClock, start);
        outbox = new Outbox(clock, start);
        figures = new Figures(clock);
        handlers = new Handlers(clock, start);
        keeper = new TimeKeeper(connection, clock, outbox, handlers);
        keepAliveInterval = (start.has("timeout") ? start.getDouble("timeout") : USUAL_TIMEOUT) / 4;
    }

    /**
     * Connects to the Tandem that started this program, or to a {@code tandem run --attach} that is waiting for it.
     *
     * @param clock gives the model's present time. It is not read until the model first sends, counts or advances
     * @throws TandemException if there is no such Tandem
     */
    public static Federate connect(DoubleSupplier clock) {
        return new Federate(requireNonNull(clock), Connector.find());
    }

    /**
     * Starts Tandem on a scenario, and joins as the federate of that name. Use this in a debugger. If Tandem has started this program, the
     * scenario and the name are ignored.
     */
    public static Federate connect(DoubleSupplier clock, Path scenario, String name) {
        return new Federate(requireNonNull(clock), Connector.start(scenario, name));
    }

    /** Joins as a federate that has the key {@code attach}. It waits up to ten minutes for Tandem to write that file. */
    public static Federate attach(DoubleSupplier clock, Path file) {
        return new Federate(requireNonNull(clock), Connector.attach(file));
    }

    /** Returns the federate's name in the scenario. */
    public String name() {
        return start.getString("federate");
    }

    /** Returns a seed for the model's random numbers. It differs between federates and replications, and with the scenario's seed. */
    public int seed() {
        return start.getInt("stream");
    }

    /** Returns the number of this replication, from 1. */
    public int replication() {
        return start.getInt("replication");
    }

    /** Returns what the scenario has under the federate's {@code settings}. */
    public Values settings() {
        return new Values(
                "the federate's 'settings'",
                start.has("settings") ? start.getValues("settings").values : Collections.emptyMap());
    }

    /** Returns the length of the warm-up. A model that reads this is taken to leave the warm-up out of its figures. */
    public double warmup() {
        figures.noteWarmupApplied();
        return start.getDouble("warmup");
    }

    /** Returns the length of the run. Events at exactly the end happen. */
    public double end() {
        return start.getDouble("end");
    }

    /** Has each entity for an entry passed to a function, with the model's clock at the time of arrival. */
    public void onArrival(String entry, Consumer<Entity> receive) {
        handlers.onArrival(entry, requireNonNull(receive));
    }

    /** Has a function called when the warm-up ends, before any event of that time, to reset the model's own figures. */
    public void onWarmup(Runnable reset) {
        handlers.resets.add(requireNonNull(reset));
        figures.noteWarmupApplied();
    }

    /** Sends an entity to a federate now. The link's travel time comes on top. */
    public void send(String to, Entity entity) {
        outbox.output(to, entity, 0);
    }

    /** Announces that an entity leaves after a delay. The least such delay is the federate's {@code notice}. */
    public void send(String to, Entity entity, double delay) {
        outbox.output(to, entity, delay);
    }

    /** Counts an entity as leaving the system. The report has the sink's count, and the entities' time in the system. */
    public void exit(String sink, Entity entity) {
        outbox.exit(sink, entity);
    }

    /** Returns a new tally for the report. */
    public Tally tally(String name) {
        return figures.keep(name, new Tally(clock));
    }

    /** Returns a new time series for the report, which has the value {@code initial} from time 0. */
    public Series series(String name, double initial) {
        return figures.keep(name, new Series(clock, initial));
    }

    /** Adds a figure of the model's own to the report. Its value is asked for at the end of the run. */
    public void figure(String block, String name, DoubleSupplier value) {
        figures.add(block, name, requireNonNull(value));
    }

    /** Says that a long wait within one event, such as for a database, has not hung. The federate's {@code timeout} starts again. */
    public void working() {
        connection.keepAlive(0);
    }

    /**
     * Runs the model to the end, and gives Tandem its figures. Tandem is told of an exception, which is then thrown again.
     *
     * @param nextEventTime gives the time of the model's next event, or {@link Double#POSITIVE_INFINITY} if it has none
     * @param runThrough runs every event up to and including a time, and leaves the model's clock at that time
     */
    public void run(DoubleSupplier nextEventTime, DoubleConsumer runThrough) {
        try {
            while (advance(nextEventTime.getAsDouble())) {
                runThrough.accept(granted());
            }
        } catch (RuntimeException | Error e) {
            fail(e);
            throw e;
        }
    }

    /**
     * Waits until the model may go on, for a host that keeps its own loop. The host must then run every event up to and including the {@link
     * #granted} time, leave its clock at that time, and call this again. The handlers of arrivals and of the warm-up are called from here.
     *
     * @param nextEventTime the time of the model's next event, or {@link Double#POSITIVE_INFINITY} if it has none
     * @return false once the run is over. Tandem then has the figures, and the connection is closed
     * @throws TandemException if the run stops before its end, as when another federate fails
     */
    public boolean advance(double nextEventTime) {
        if (Double.isNaN(nextEventTime)) {
            ModelException error = new ModelException(
                    "the time of the model's next event is NaN. For no event, give Double.POSITIVE_INFINITY");
            fail(error);
            throw error;
        }
        return awaitGrant(nextEventTime);
    }

    /**
     * Does as {@link #advance(double)}, for a host that cannot tell its next event. The federate needs a {@code step} in the scenario. Use
     * only one of the two methods in a run.
     */
    public boolean advance() {
        return awaitGrant(Double.NaN);
    }

    /** Returns the time through which the model is to run, after {@link #advance(double)} has returned true. */
    public double granted() {
        return keeper.granted();
    }

    /** Stops the run, and has Tandem show an error of the model with its file and line. It does nothing if the run is over. */
    public void fail(Throwable error) {
        try {
            if (!closed && !(error instanceof TandemException)) {
                connection.send(JsonWriter.fields("type", "error", "message", ErrorText.describe(error)));
            }
        } catch (TandemException alreadyStopped) {
            // The caller still has the model's error, which matters more.
        } finally {
            close();
        }
    }

    /** Hangs up. Before the end of the run, that stops the run. */
    @Override
    public void close() {
        closed = true;
        connection.close();
    }

    private boolean awaitGrant(double next) {
        if (closed) {
            return false;
        }
        try {
            connection.keepAlive(keepAliveInterval);
            if (keeper.advance(next)) {
                return true;
            }
            connection.send(figures.report(granted()));
            // What follows the run in a program would take its results for whole.
            if (keeper.stoppedShort()) {
                throw new TandemException("Tandem has stopped the run at time " + granted() + ", before its end", null);
            }
        } catch (RuntimeException | Error e) {
            fail(e);
            throw e;
        }
        close();
        return false;
    }
}
