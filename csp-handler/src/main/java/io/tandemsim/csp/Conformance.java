package io.tandemsim.csp;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.internal.handler.CspDriver;
import io.tandemsim.csp.internal.handler.FederateBinding;
import io.tandemsim.csp.internal.handler.OpenPackages;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The test kit for adapters. The package under test holds this model, which any package can build:
 *
 * <ul>
 *   <li>{@code Part}s that come to the entry {@code in} queue for one server, which takes 0.75 over each, and then go back
 *       to the federate {@code Kit} with their attributes and identity unchanged;
 *   <li>a new {@code Pulse} goes to {@code Kit} at time 10, and every 10 after that.
 * </ul>
 *
 * <p>The kit feeds it parts, cuts time up in several ways, and compares what comes back with a worked example.
 */
public final class Conformance {
    private static final String SCENARIO = """
            name: conformance
            time: {unit: minute, end: 40, resolution: 0.125}
            entities:
              Part: {count: int, serial: long, mass: double, urgent: bool, colour: string, town: text}
              Pulse: {}
            federates: {Kit: {external: {}}, Package: {}}
            links:
              - {from: Kit, to: Package, entity: Part, entry: in, travel: 1}
              - {from: Package, to: Kit, entity: Part, entry: back, travel: 1}
              - {from: Package, to: Kit, entity: Pulse, entry: back, travel: 1}
            """;

    /**
     * When each part arrives and leaves, in eighths. Three come together; one comes as the server frees, one with a pulse,
     * one to leave at the very end, and one too late to leave at all.
     */
    private static final long[][] PARTS = {
        {8, 14}, {8, 20}, {8, 26}, {26, 32}, {29, 38}, {80, 86}, {314, 320}, {320, 326}
    };

    private static final long PULSE = 80;

    private final Scenario scenario;
    private final Federate federate;
    private final BiFunction<Scenario, Federate, Csp> adapter;

    /**
     * Makes the kit's scenario around a federate.
     *
     * @param definition what a scenario would say of the federate, such as <code>{process: {command: [...]}}</code>
     * @param adapter makes a new package for each trial
     */
    public Conformance(Node definition, BiFunction<Scenario, Federate, Csp> adapter) {
        this.scenario = Scenario.of(
                Node.parse("the kit's scenario", SCENARIO).with(List.of("federates", "Package"), definition));
        this.federate = requireNonNull(scenario.federates().get("Package"));
        this.adapter = adapter;
    }

    /** Reports on each trial as soon as it is done. */
    public void run(Consumer<Verdict> report) {
        long end = scenario.time().end();
        report.accept(trial("In one window", PARTS.length, end, (done, next) -> LogicalTime.NEVER));
        report.accept(trial("From event to event", PARTS.length, end, (done, next) -> next));
        report.accept(trial(
                "In windows that fall between events",
                PARTS.length,
                end,
                (done, next) -> LogicalTime.endOf(done.ticks() + 7)));
        report.accept(trial(
                "In windows that end just before arrivals",
                PARTS.length,
                end,
                (done, next) -> LogicalTime.at(done.ticks() + 2)));
        report.accept(trial("With no input", 0, end, (done, next) -> next));
        report.accept(trial("Stopped half way", PARTS.length, end / 2, (done, next) -> LogicalTime.NEVER));
        report.accept(Verdict.of("Closed without being run", () -> {
            try (OpenPackages open = new OpenPackages()) {
                open.add(federate, adapter.apply(scenario, federate), Trace.NONE);
                return "";
            }
        }));
    }

    /** {@code windows} gives each horizon from the one before and the package's next event time. */
    private Verdict trial(
            String name, int parts, long until, BiFunction<LogicalTime, LogicalTime, LogicalTime> windows) {
        Csp csp = adapter.apply(scenario, federate);
        return Verdict.of(name, () -> {
            CspDriver driver =
                    new CspDriver(scenario, FederateBinding.of(scenario, federate, csp, OptionalLong.empty()));
            List<String> left = new ArrayList<>();
            try (OpenPackages open = new OpenPackages()) {
                open.add(federate, csp, Trace.NONE);
                try {
                    drive(csp, driver, parts, LogicalTime.endOf(until), windows, left);
                } catch (RuntimeException e) {
                    throw driver.failure(e);
                }
                if (driver.results(until).until() != until) {
                    throw new FederationException("its results do not run to the time asked for");
                }
            }
            compare(left, parts, until);
            return "";
        });
    }

    private void drive(
            Csp csp,
            CspDriver driver,
            int parts,
            LogicalTime end,
            BiFunction<LogicalTime, LogicalTime, LogicalTime> windows,
            List<String> left) {
        Deque<Arrival> inputs =
                IntStream.range(0, parts).mapToObj(this::part).collect(Collectors.toCollection(ArrayDeque::new));
        LogicalTime horizon = LogicalTime.ZERO;
        while (true) {
            while (!inputs.isEmpty() && !inputs.element().time().isAfter(horizon)) {
                csp.input(inputs.remove());
            }
            LogicalTime next = csp.nextEventTime();
            while (!next.isAfter(horizon)) {
                next = driver.run(
                        horizon,
                        departure -> {
                            if (!departure.time().isAfter(end)) {
                                left.add(describe(
                                        departure.entity(), departure.time().ticks()));
                            }
                        },
                        (link, arrival) -> {});
            }
            if (horizon.equals(end)) {
                return;
            }
            next = inputs.isEmpty()
                    ? next
                    : LogicalTime.min(next, inputs.element().time());
            horizon = LogicalTime.min(windows.apply(horizon, next), end);
        }
    }

    private void compare(List<String> left, int parts, long until) {
        List<String> expected = new ArrayList<>();
        IntStream.range(0, parts)
                .filter(i -> PARTS[i][1] <= until)
                .forEach(i -> expected.add(describe(part(i).entity(), PARTS[i][1])));
        for (long tick = PULSE; tick <= until; tick += PULSE) {
            expected.add("a Pulse at " + scenario.time().format(tick));
        }
        for (String wanted : expected) {
            if (!left.remove(wanted)) {
                List<String> instead =
                        left.stream().filter(each -> !expected.contains(each)).toList();
                throw new FederationException(
                        "expected " + wanted + ", but got " + (instead.isEmpty() ? "none" : instead.get(0)));
            }
        }
        if (!left.isEmpty()) {
            throw new FederationException("did not expect " + left.get(0));
        }
    }

    private Arrival part(int index) {
        Link link = scenario.links().get(0);
        List<Object> values = List.of(
                index - 3,
                (1L << 40) + index,
                0.1 * index,
                index % 2 == 0,
                index % 3 == 0 ? "red" : "blue",
                index % 2 == 0 ? "K\u00f6ln" : "");
        return new Arrival(
                link,
                new Entity(link.entity(), new EntityId(0, index + 1L), index, values),
                Rounds.arrival(LogicalTime.at(PARTS[index][0]), 0),
                index);
    }

    private String describe(Entity entity, long tick) {
        String at = " at " + scenario.time().format(tick);
        if (entity.values().isEmpty()) {
            return "a " + entity.type().name() + at;
        }
        return (entity.id().origin() == 0 ? "Kit#" + entity.id().serial() : "a new Part") + at + ", created at "
                + scenario.time().format(entity.created()) + ", with " + entity.values();
    }
}
