package io.tandemsim.csp.internal.adapter.simul8;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.PackageThread;
import io.tandemsim.csp.internal.adapter.RecentLines;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A running Simul8, with its asynchronous calls made into ordinary ones. It lives on a thread of its own, as COM requires,
 * and each call has a time limit.
 */
final class Simul8 implements AutoCloseable {
    /**
     * How Simul8 is to be run.
     *
     * @param acceptDialogs whether to press OK in a dialog and go on, and not Cancel and stop
     */
    record Manner(boolean visible, boolean acceptDialogs, Duration timeout) {}

    private static final int FULL_SPEED = 100;

    private final Manner manner;
    private final RecentLines output;
    private final PackageThread thread;
    private final Set<String> fired = ConcurrentHashMap.newKeySet();
    private final Map<String, Automation> objects = new HashMap<>();
    private final Automation application;
    private volatile @Nullable String dialog;
    private boolean returnedEarly;

    Simul8(Function<Automation.Events, Automation> server, Manner manner, RecentLines output) {
        this.manner = manner;
        this.output = output;
        this.thread = new PackageThread("simul8", Simul8.class.getClassLoader(), manner.timeout(), new RecentLines());
        try {
            this.application = thread.call(() -> server.apply(new Listener()));
        } catch (FederationException e) {
            thread.close();
            throw e.getCause() instanceof TimeoutException timeout
                    ? hung("Simul8 was being started, but " + e.getMessage(), timeout)
                    : e;
        }
    }

    void open(Path model) {
        if (!Files.isRegularFile(model)) {
            throw new FederationException("its model " + model + " does not exist");
        }
        set("Visible", manner.visible());
        // Dialogs then come as events, and do not wait on the screen for a click.
        set("DisplayUserMessages", false);
        await("Opened", "Open", model.toAbsolutePath().normalize().toString());
        set("SimSpeed", FULL_SPEED);
    }

    /** Goes back to time zero. Simul8 would stop by itself at the end of its results period, so that is the run's. */
    void reset(int stream, float end) {
        set("ResultsCollectionPeriod", end);
        await("Reset", "ResetSim", stream);
        objects.keySet().forEach(name -> onThread("SimObject", () -> release(name)));
        objects.clear();
    }

    /** Runs to a time, and returns the time reached. */
    float runTo(float time) {
        await("EndRun", "RunSim", (double) time);
        return time();
    }

    /** Whether the last call that ends with an event returned before the event had come. */
    boolean returnedEarly() {
        return returnedEarly;
    }

    float time() {
        return number("SimulationTime", call("SimulationTime")).floatValue();
    }

    /** The first time on the future event list, if Simul8 gives one. It is not known whether that starts at 0 or 1. */
    OptionalDouble nextEventTime(float now) {
        return IntStream.of(0, 1)
                .mapToDouble(sequence -> onThread("GetFutureEventInfo", () -> {
                    try {
                        return application.futureEventTime(sequence);
                    } catch (Automation.Refused noSuchEvent) {
                        return Float.NaN;
                    }
                }))
                .filter(time -> time >= now && Double.isFinite(time))
                .min();
    }

    int count(String queue) {
        return number("CountContents", callOn(queue, "CountContents")).intValue();
    }

    void add(String queue, String workItemType) {
        callOn(queue, "AddWI", 0, workItemType);
    }

    void select(String queue, int position) {
        callOn(queue, "SelectWI", position);
    }

    double label(String name) {
        return number("the label " + name, call("GetCurrentWILabelValue", name)).doubleValue();
    }

    void setLabel(String name, double value) {
        call("SetCurrentWILabelValue", name, value);
    }

    void deleteCurrent() {
        call("DeleteCurrentWI");
    }

    /** Has Simul8 start whatever work it now can. */
    void startWork() {
        call("CPhase");
    }

    /** The entries of the model's results summary, in order. */
    List<Map.Entry<String, Double>> results() {
        List<Map.Entry<String, Double>> results = new ArrayList<>();
        for (int i = 1, count = number("ResultsCount", call("ResultsCount")).intValue(); i <= count; i++) {
            int index = i;
            results.add(onThread("Results", () -> {
                try (Automation result = object("result " + index, application.call("Results", index))) {
                    return Map.entry(
                            String.valueOf(result.call("Name")),
                            Double.valueOf(number("Value", result.call("Value")).toString()));
                }
            }));
        }
        return results;
    }

    @Nullable
    Object call(String member, Object... arguments) {
        return onThread(member, () -> Optional.ofNullable(application.call(member, arguments)))
                .orElse(null);
    }

    @Override
    public void close() {
        try {
            thread.runLast(() -> {
                try (application) {
                    objects.values().forEach(Automation::close);
                    application.call("Close");
                    application.call("Quit");
                }
            });
        } catch (FederationException e) {
            // It may be dead already, and quitting may cut the connection before it answers.
        }
    }

    private boolean release(String name) {
        requireNonNull(objects.get(name)).close();
        return true;
    }

    /** Objects are looked up once, so references do not pile up. */
    private @Nullable Object callOn(String name, String member, Object... arguments) {
        return onThread(
                        member + " of '" + name + "'",
                        () -> Optional.ofNullable(objects.computeIfAbsent(
                                        name, key -> object("object '" + key + "'", application.call("SimObject", key)))
                                .call(member, arguments)))
                .orElse(null);
    }

    private void set(String property, Object value) {
        onThread(property, () -> {
            application.set(property, value);
            return true;
        });
    }

    /** Events come only during calls, so the clock is read until this one has. A clock that moves is no hang. */
    private void await(String event, String member, Object argument) {
        fired.remove(event);
        call(member, argument);
        returnedEarly = !fired.contains(event);
        float seen = Float.NaN;
        long since = System.nanoTime();
        while (!fired.contains(event)) {
            float now = time();
            if (Float.compare(now, seen) != 0) {
                seen = now;
                since = System.nanoTime();
            } else if (System.nanoTime() - since > manner.timeout().toNanos()) {
                throw hung(
                        member + " was not followed by the event " + event + ": "
                                + CommonSettings.noAnswer(manner.timeout()),
                        new TimeoutException());
            } else {
                LockSupport.parkNanos(Math.min(System.nanoTime() - since, TimeUnit.MILLISECONDS.toNanos(20)));
            }
        }
    }

    private <T> T onThread(String member, Callable<T> code) {
        try {
            T answer = thread.call(code);
            if (dialog != null) {
                throw new FederationException(
                        "Simul8 showed a dialog: " + dialog + ". To press OK and go on, set 'dialogs: accept'");
            }
            return answer;
        } catch (FederationException e) {
            if (e.getCause() instanceof TimeoutException timeout) {
                throw hung("Simul8 was asked for " + member + ", but " + e.getMessage(), timeout);
            }
            if (e.getCause() instanceof Automation.Refused refused) {
                throw new FederationException(
                        isAlive()
                                ? "Simul8 refused " + member + ": " + refused.getMessage()
                                : "Simul8 has ended or crashed (" + refused.getMessage() + ")",
                        e);
            }
            throw e;
        }
    }

    private boolean isAlive() {
        try {
            thread.run(() -> application.call("SimulationTime"));
            return true;
        } catch (FederationException e) {
            return false;
        }
    }

    private static FederationException hung(String what, TimeoutException cause) {
        return new FederationException(
                what + ". A dialog may be open, which 'visible: true' would show. Simul8 may have to be ended by hand",
                cause);
    }

    private static Automation object(String what, @Nullable Object answer) {
        if (answer instanceof Automation object) {
            return object;
        }
        throw new FederationException("the Simul8 model has no " + what);
    }

    private static Number number(String what, @Nullable Object answer) {
        if (answer instanceof Number number) {
            return number;
        }
        throw new FederationException("Simul8 gave '" + answer + "' for " + what + ", not a number");
    }

    private final class Listener implements Automation.Events {
        @Override
        public void fired(String event) {
            fired.add(event);
        }

        @Override
        public int answer(String message) {
            output.add(message);
            if (!manner.acceptDialogs()) {
                dialog = "'" + RecentLines.printable(message) + "'";
            }
            return manner.acceptDialogs() ? 1 : 2;
        }
    }
}
