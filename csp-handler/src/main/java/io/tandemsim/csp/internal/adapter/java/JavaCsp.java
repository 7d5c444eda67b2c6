package io.tandemsim.csp.internal.adapter.java;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Csp;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.AdapterCsp;
import io.tandemsim.csp.internal.adapter.CommonSettings;
import io.tandemsim.csp.internal.adapter.PackageContext;
import io.tandemsim.csp.internal.adapter.PackageThread;
import io.tandemsim.csp.internal.adapter.PrintedOutput;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user's own {@link Csp} class. None of its code runs before {@link #open}, and all of it runs on one thread. */
public final class JavaCsp extends AdapterCsp {
    private static final List<String> KEYS =
            List.of("class", "classpath", "settings", "notice", "timeout", "uses", "capacities", "blocking", "copies");

    private record Running(URLClassLoader loader, PackageThread thread) {}

    private final Scenario scenario;
    private final Federate federate;
    private final PackageContext context;
    private final Node className;
    private final ClassPath classPath;
    private final Duration timeout;
    private final RecentLines output = new RecentLines();

    private @Nullable Running running;
    private @Nullable Csp model;
    private @Nullable PrintedOutput printed;

    public JavaCsp(Scenario scenario, Federate federate, PackageContext context) {
        this(scenario, federate, context, federate.settings().fields("a java federate", KEYS));
    }

    private JavaCsp(Scenario scenario, Federate federate, PackageContext context, Fields fields) {
        super(CommonSettings.notice(fields, scenario.time()), CommonSettings.interests(fields, scenario, federate));
        this.scenario = scenario;
        this.federate = federate;
        this.context = context;
        this.className = fields.required("class");
        this.classPath = new ClassPath(fields.optional("classpath"));
        this.timeout = CommonSettings.timeout(fields);
        URLClassLoader loader = classPath.newLoader();
        try {
            constructor(loader);
        } finally {
            release(loader);
        }
    }

    @Override
    public void share(Set<Link> bounded) {
        thread().run(() -> model().share(bounded));
    }

    @Override
    public void open(Trace trace) {
        URLClassLoader loader = classPath.newLoader();
        running = new Running(loader, new PackageThread(federate.name(), loader, timeout, output));
        if (context.printed().isPresent()) {
            try {
                printed = new PrintedOutput(output, Optional.empty(), context.printed());
            } catch (IOException e) {
                throw new FederationException("cannot keep what it prints: " + e, e);
            }
            StandardStreams.capture(loader, printed);
        }
        Constructor<? extends Csp> constructor = constructor(loader);
        model = compute(0, 0, () -> constructor.newInstance(scenario, federate));
        next = compute(0, 0, () -> {
            model().open(trace);
            return requireNonNull(model().nextEventTime(), "nextEventTime gave null");
        });
    }

    @Override
    public void advance(LogicalTime horizon) {
        next = compute(nextEventTime().ticks(), horizon.ticks(), () -> {
            inputs.forEach(model()::input);
            answers.forEach(model()::answer);
            model().advance(horizon);
            requests.addAll(model().requests());
            departures.addAll(model().output());
            return requireNonNull(model().nextEventTime(), "nextEventTime gave null");
        });
        inputs.clear();
        answers.clear();
    }

    @Override
    public Results results(long until) {
        return compute(until, until, () -> {
            Results results = requireNonNull(model().results(until), "results gave null");
            if (!CommonSettings.needsWarmup(scenario.time(), results) || model().appliesWarmup()) {
                return results;
            }
            return results.withNote(
                    "warmup",
                    "Its own figures cover the whole run, warm-up included. To leave the warm-up out, have its class reset"
                            + " its statistics at time "
                            + format(scenario.time().warmup())
                            + " and return true from appliesWarmup(). In an SsjPackage, write resetStatistics().");
        });
    }

    @Override
    public List<String> recentOutput() {
        return Stream.concat(ownOutput().stream(), output.lines().stream()).toList();
    }

    @Override
    public void close() {
        if (running != null) {
            try {
                thread().runLast(() -> Optional.ofNullable(model).ifPresent(Csp::close));
            } finally {
                StandardStreams.release(running.loader());
                Optional.ofNullable(printed).ifPresent(PrintedOutput::close);
                release(running.loader());
            }
        }
    }

    /** Runs code of the model's that may take long. The model's clock is between the two ticks meanwhile. */
    private <T> T compute(long from, long to, Callable<T> code) {
        return thread().compute(code, lasted -> {
            String time =
                    from >= to ? "at time " + format(from) : "between time " + format(from) + " and " + format(to);
            CommonSettings.warnStillComputing(
                    federate,
                    lasted,
                    time + thread().position().map(frame -> ", in " + frame).orElse(""));
        });
    }

    private String format(long tick) {
        return scenario.time().format(Math.min(tick, scenario.time().end()));
    }

    /** A package that has hung, or that fails again, has nothing to add. */
    private List<String> ownOutput() {
        RecentLines own = new RecentLines();
        try {
            if (model != null) {
                thread().run(() -> model().recentOutput().forEach(own::add));
            }
        } catch (FederationException e) {
            return List.of();
        }
        return own.lines();
    }

    private Constructor<? extends Csp> constructor(ClassLoader loader) {
        String name = className.name();
        try {
            Class<?> type = Class.forName(name, false, loader);
            if (!Csp.class.isAssignableFrom(type)) {
                throw className.error(name + " does not implement " + Csp.class.getName());
            }
            if (!Modifier.isPublic(type.getModifiers()) || Modifier.isAbstract(type.getModifiers())) {
                throw className.error(name + " must be a public class, and not abstract");
            }
            return type.asSubclass(Csp.class).getConstructor(Scenario.class, Federate.class);
        } catch (ClassNotFoundException e) {
            throw className.error("there is no class " + name + " on the 'classpath'");
        } catch (NoSuchMethodException e) {
            throw className.error(name + " needs a public constructor that takes a Scenario and a Federate");
        } catch (LinkageError e) {
            throw className.error("cannot load " + name + ": " + e);
        }
    }

    private static void release(URLClassLoader loader) {
        try {
            loader.close();
        } catch (IOException e) {
            // The jars were only read.
        }
    }

    private PackageThread thread() {
        return requireNonNull(running, "the package is not open").thread();
    }

    private Csp model() {
        return requireNonNull(model);
    }
}
