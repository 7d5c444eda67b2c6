package io.tandemsim.csp.internal.adapter.simul8;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.LongCall;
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
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
     * @param buttons those that may be pressed in a dialog, in order of preference
     * @param stillRunning is told how long a slice has lasted and what the clock reads, once it has lasted longer than the timeout
     */
    record Manner(
            boolean visible, List<DialogButton> buttons, Duration timeout, BiConsumer<Duration, Float> stillRunning) {}

    /** Simul8 numbers its sets of random number streams from 1 to this. */
    static final int RANDOM_NUMBER_SETS = 30_000;

    private static final int FULL_SPEED = 100;
    private static final int MOST_STRIDES = 64;
    private static final double SHARE_OF_TIMEOUT = 0.125;

    private final Manner manner;
    private final Dialogs dialogs;
    private final PackageThread thread;
    private final Set<String> fired = ConcurrentHashMap.newKeySet();
    private final Map<String, Automation> objects = new HashMap<>();
    private final Automation application;
    private boolean returnedEarly;

    /** What the clock last read. */
    private float clock;

    /** The most simulated time to run in one call. */
    private double stride = Double.POSITIVE_INFINITY;

    Simul8(Function<Automation.Events, Automation> server, Manner manner, RecentLines output) {
        this.manner = manner;
        this.dialogs = new Dialogs(manner.buttons(), output);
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
        await("Opened", "Open", model.toAbsolutePath().normalize().toString(), watch());
        set("SimSpeed", FULL_SPEED);
    }

    /**
     * Has Simul8 leave the time before {@code warmup} out of its results, from the next reset on.
     *
     * @return whether Simul8 has taken the value
     */
    boolean setWarmup(float warmup) {
        return unlessRefused("WarmUpTime", () -> {
                    application.set("WarmUpTime", warmup);
                    return application.call("WarmUpTime");
                })
                .filter(taken -> taken instanceof Number number && number.floatValue() == warmup)
                .isPresent();
    }

    /** Goes back to time zero. Simul8 stops by itself when its warm-up and then its results period have passed. */
    void reset(int stream, float resultsPeriod) {
        set("ResultsCollectionPeriod", resultsPeriod);
        await("Reset", "ResetSim", stream, watch());
        objects.keySet().forEach(name -> onThread("SimObject", () -> release(name)));
        objects.clear();
        if (time() != 0) {
            throw new FederationException(
                    "Simul8's clock reads " + clock + " after a reset, but a federate must start at time 0."
                            + " Does the model's reset logic move the clock?");
        }
    }

    /**
     * Runs to a time, and returns the time reached. A busy Simul8 may answer no call until its run ends, and would seem hung. So a
     * model that proves slow is run in strides that each take a small part of the timeout.
     */
    float runTo(double time) {
        LongCall watch = watch();
        double shortest = (time - clock) / MOST_STRIDES;
        while (true) {
            float from = clock;
            stride = Math.max(stride, shortest);
            double target = Math.min(time, Math.max((float) (from + stride), Math.nextUp(from)));
            long began = System.nanoTime();
            await("EndRun", "RunSim", target, watch);
            double share =
                    (double) (System.nanoTime() - began) / manner.timeout().toNanos();
            if (share > SHARE_OF_TIMEOUT && target > from) {
                stride = (target - from) * SHARE_OF_TIMEOUT / share;
            } else if (target < time) {
                stride *= 2;
            }
            if (time() != (float) target || target == time) {
                return clock;
            }
            watch.worked();
        }
    }

    Dialogs dialogs() {
        return dialogs;
    }

    /** A number that some versions of Simul8 may not have. */
    Optional<Number> property(String name) {
        return unlessRefused(name, () -> application.call(name))
                .filter(Number.class::isInstance)
                .map(Number.class::cast);
    }

    /** Whether the last call that ends with an event returned before the event had come. */
    boolean returnedEarly() {
        return returnedEarly;
    }

    float time() {
        clock = number("SimulationTime", call("SimulationTime")).floatValue();
        return clock;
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
        // Simul8 may ask whether to save the model, whose warm-up and results period Tandem has changed.
        dialogs.allow(List.of(DialogButton.NO));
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

    private Optional<Object> unlessRefused(String member, Supplier<@Nullable Object> code) {
        return onThread(member, () -> {
            try {
                return Optional.ofNullable(code.get());
            } catch (Automation.Refused notThere) {
                return Optional.empty();
            }
        });
    }

    private LongCall watch() {
        return new LongCall(manner.timeout(), lasted -> manner.stillRunning().accept(lasted, clock));
    }

    /** Events come only during calls, so the clock is read until this one has. A clock that moves is no hang. */
    private void await(String event, String member, Object argument, LongCall watch) {
        fired.remove(event);
        call(member, argument);
        returnedEarly = !fired.contains(event);
        while (!fired.contains(event)) {
            float seen = clock;
            if (time() != seen) {
                watch.worked();
            } else if (watch.isHung() && !fired.contains(event)) {
                throw hung(
                        member + " was not followed by the event " + event + ": "
                                + CommonSettings.noAnswer(manner.timeout()),
                        new TimeoutException());
            } else {
                LockSupport.parkNanos(Math.min(watch.idleNanos(), TimeUnit.MILLISECONDS.toNanos(20)));
            }
        }
    }

    private <T> T onThread(String member, Callable<T> code) {
        try {
            T answer = thread.call(code);
            dialogs.check();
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
        public int answer(String message, int validAnswers) {
            return dialogs.answer(message, validAnswers);
        }
    }
}
