package io.tandemsim.csp.internal.adapter.simul8;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Answer;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Interests;
import io.tandemsim.csp.Notice;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.ForeignCsp;
import io.tandemsim.csp.internal.adapter.ForeignPackage;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A Simul8 model as a package. It runs in slices; while it stands, arrivals are added to their entry queues, and the
 * boundary queues are emptied. Much of this rests on behaviour that is only inferred, so each step is checked where it
 * can be, and {@link Simul8Check} tries the rest.
 */
public final class Simul8Package implements ForeignPackage {
    private static final String ADVICE = ". 'tandem simul8 check' tries this";

    private final Simul8Settings settings;
    private final FloatClock clock;
    private final Timeline timeline;
    private final Function<Automation.Events, Automation> server;
    private final RecentLines output = new RecentLines();

    /** The entities that have come in and not yet left, by the key in their labels. */
    private final Map<Long, Entity> visitors = new HashMap<>();

    /** The entities that have come while the model is closed. */
    private final List<Arrival> waiting = new ArrayList<>();

    private final Map<String, String> notes = new LinkedHashMap<>();

    /** The tick at which Simul8's clock starts. */
    private final long firstOpen;

    private long keys;
    private long reached = -1;
    private @Nullable Simul8 simul8;

    private Simul8Package(Simul8Settings settings, Timeline timeline, Function<Automation.Events, Automation> server) {
        this.settings = settings;
        this.clock = settings.clock().clock();
        this.timeline = timeline;
        this.firstOpen = clock.nextOpen(0);
        this.server = server;
    }

    /** Reads a {@code simul8} federate's settings. Simul8 is not started until the package is opened. */
    public static Csp of(Scenario scenario, Federate federate) {
        return of(scenario, federate, Jacob::start);
    }

    static Csp of(Scenario scenario, Federate federate, Function<Automation.Events, Automation> server) {
        Simul8Package model = new Simul8Package(Simul8Settings.read(scenario, federate), scenario.time(), server);
        return new ForeignCsp(scenario, federate, model, Notice.NONE, new ForeignCsp.Pacing(1, false), Interests.NONE);
    }

    @Override
    public Reply start(boolean tracing) {
        simul8 = new Simul8(server, settings.manner(), output);
        simul8.open(settings.model());
        settings.clock().compareWith(simul8).ifPresent(note -> notes.put("clock", note));
        simul8.reset(settings.stream(), resultsPeriod(applyWarmup()));
        // A misspelt queue should not wait for its first entity to be found out.
        settings.entries().values().forEach(entry -> simul8().count(entry.queue()));
        settings.exits().forEach(exit -> simul8().count(exit.queue()));
        return new Reply(List.of(), Optional.of(LogicalTime.at(firstOpen)));
    }

    @Override
    public Reply advance(LogicalTime time, List<Arrival> arrivals, List<Answer> answers) {
        if (time.ticks() < firstOpen) {
            waiting.addAll(arrivals);
            return new Reply(List.of(), Optional.of(LogicalTime.at(firstOpen)));
        }
        List<PackageEvent> left = new ArrayList<>();
        if (reached < 0) {
            // Time zero has a slice of its own, so that afterwards a zero in a label can only mean that nothing set it.
            runTo(firstOpen);
            settings.exits().forEach(exit -> drain(exit, left));
        }
        if (!waiting.isEmpty() && clock.nextOpen(reached) <= time.ticks()) {
            runTo(clock.nextOpen(reached));
            admit();
            settings.exits().forEach(exit -> drain(exit, left));
        }
        if (time.ticks() > reached) {
            runTo(time.ticks());
        }
        waiting.addAll(arrivals);
        if (!waiting.isEmpty() && clock.nextOpen(reached) == reached) {
            admit();
        }
        settings.exits().forEach(exit -> drain(exit, left));
        left.sort(Comparator.comparingLong(event -> event.now().ticks()));
        return new Reply(left, nextEventTime());
    }

    @Override
    public Results terminate(long until) {
        if (until > reached && until >= firstOpen) {
            runTo(until);
        }
        Map<String, Number> figures = new LinkedHashMap<>();
        for (Map.Entry<String, Double> result : simul8().results()) {
            // A dot would make a group of figures.
            String name = RecentLines.printable(result.getKey()).replace('.', ' ');
            figures.put(figures.containsKey(name) ? name + " (" + (figures.size() + 1) + ")" : name, result.getValue());
        }
        simul8().dialogs().note().ifPresent(note -> notes.put("dialogs", note));
        List<Results.Block> blocks =
                figures.isEmpty() ? List.of() : List.of(new Results.Block("Simul8", "results", figures));
        return new Results(until, -1, blocks, List.of(), notes);
    }

    @Override
    public List<String> recentOutput() {
        return output.lines();
    }

    @Override
    public void close() {
        if (simul8 != null) {
            simul8.close();
        }
    }

    /** Gives Simul8 the scenario's warm-up, and returns the warm-up that Simul8 has taken. */
    private float applyWarmup() {
        if (timeline.warmup() == 0) {
            simul8().property("WarmUpTime")
                    .filter(own -> own.floatValue() > 0)
                    .ifPresent(
                            own -> notes.put(
                                    "warmup",
                                    "Simul8's results leave out the model's own warm-up, up to time "
                                            + timeline.format(clock.tick(own.floatValue()))
                                            + ". The other figures cover the whole run, because the scenario has no time.warmup."));
            return 0;
        }
        float warmup = Math.max(0, clock.time(clock.nextOpen(timeline.warmup())));
        if (simul8().setWarmup(warmup)) {
            return warmup;
        }
        notes.put(
                "warmup",
                "Simul8 did not take the scenario's warm-up. Its own results cover the whole run, less any warm-up that is set in the model.");
        return 0;
    }

    /** The shortest results period that lets Simul8 reach the end, however it rounds the sum. */
    private float resultsPeriod(float warmup) {
        double end = clock.limit(timeline.end());
        float period = (float) Math.max(end - warmup, Float.MIN_NORMAL);
        return (double) warmup + period < end ? Math.nextUp(period) : period;
    }

    /** Adds the entities that are waiting, and has Simul8 start whatever work they allow. */
    private void admit() {
        waiting.forEach(this::add);
        waiting.clear();
        simul8().startWork();
        OptionalDouble next = nextEvent();
        if (next.isEmpty() || clock.tick(next.getAsDouble()) <= reached) {
            // An arrival may have started work that takes no time.
            runTo(reached);
        }
    }

    private Optional<LogicalTime> nextEventTime() {
        OptionalDouble event = nextEvent();
        long opens = clock.nextOpen(reached);
        if (event.isEmpty()) {
            return opens > reached ? Optional.of(LogicalTime.at(opens)) : Optional.empty();
        }
        long tick = Math.max(clock.tick(event.getAsDouble()), reached + 1);
        return Optional.of(LogicalTime.at(waiting.isEmpty() ? tick : Math.min(tick, opens)));
    }

    private void runTo(long tick) {
        float target = clock.time(tick);
        float time = simul8().runTo(clock.limit(tick));
        if (time != target) {
            throw new FederationException("Simul8 was run to its time " + target + ", but stopped at " + time + ADVICE);
        }
        reached = tick;
    }

    private OptionalDouble nextEvent() {
        return settings.askNextEvent() ? simul8().nextEventTime(clock.time(reached)) : OptionalDouble.empty();
    }

    private void add(Arrival arrival) {
        Simul8Settings.Entry entry = requireNonNull(settings.entries().get(arrival.link()));
        int before = simul8().count(entry.queue());
        simul8().add(entry.queue(), entry.workItemType());
        simul8().setLabel(Labels.KEY, (double) ++keys);
        boolean queued = simul8().count(entry.queue()) == before + 1;
        if (queued) {
            simul8().select(entry.queue(), settings.firstPosition() + before);
        }
        if (!queued || simul8().label(Labels.KEY) != (double) keys) {
            throw new FederationException("a work item that was added to '" + entry.queue()
                    + "' is not at the back of it. The queue may be full, or 'first_position' wrong" + ADVICE);
        }
        simul8().setLabel(Labels.LEFT, -1);
        settings.labels().write(arrival.entity(), simul8());
        if (!settings.exits().isEmpty()) {
            visitors.put(keys, arrival.entity());
        }
    }

    private void drain(Simul8Settings.Exit exit, List<PackageEvent> left) {
        int count = simul8().count(exit.queue());
        for (int i = 0; i < count; i++) {
            simul8().select(exit.queue(), settings.firstPosition());
            double time = simul8().label(Labels.LEFT);
            if (!(time > 0) && (time != 0 || reached > firstOpen)) {
                throw new FederationException("a work item in '" + exit.queue() + "' has " + time + " in its label "
                        + Labels.LEFT + ". The model must set that to the time as the item enters");
            }
            PackageEvent.Stamp now = PackageEvent.Stamp.at(clock.tick(time));
            Optional<Entity> visitor = Optional.ofNullable(visitors.remove((long) simul8().label(Labels.KEY)));
            PackageEvent.Draft entity = new PackageEvent.Draft(
                    exit.entity(),
                    settings.labels().read(exit.entity(), simul8()),
                    visitor.map(Entity::id),
                    visitor.map(known -> OptionalLong.of(known.created())).orElseGet(this::created));
            left.add(exit.link()
                    .<PackageEvent>map(link -> new PackageEvent.Output(now, now, exit.queue(), link, entity))
                    .orElse(new PackageEvent.Row(now, exit.queue(), Trace.Event.EXIT, "", entity)));
            simul8().deleteCurrent();
        }
        if (count > 0 && simul8().count(exit.queue()) > 0) {
            throw new FederationException(
                    "work items that were deleted from '" + exit.queue() + "' are still in it" + ADVICE);
        }
    }

    private OptionalLong created() {
        return settings.createdLabel().stream()
                .mapToLong(label -> clock.tick(simul8().label(label)))
                .findFirst();
    }

    private Simul8 simul8() {
        return requireNonNull(simul8);
    }
}
