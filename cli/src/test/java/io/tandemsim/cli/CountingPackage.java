package io.tandemsim.cli;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Csp;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.LogicalTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A model in which nothing happens. It counts how many of its copies are open at once, and can fail in one replication. */
public final class CountingPackage implements Csp {
    private record Count(AtomicInteger open, AtomicInteger most) {}

    private static final Map<String, Count> COUNTS = new ConcurrentHashMap<>();

    private final Count count;
    private final int replication;
    private final Node settings;

    public CountingPackage(Scenario scenario, Federate federate) {
        this.settings = federate.settings().find("settings").orElseThrow();
        this.count =
                COUNTS.computeIfAbsent(scenario.name(), name -> new Count(new AtomicInteger(), new AtomicInteger()));
        this.replication = scenario.streams().replication();
    }

    /** The scenario has this model as Counter, beside a model in the emulator. */
    static String scenario(String name, String keys, String settings) {
        return """
                name: %s
                time: {end: 10}
                entities: {Part: {}}
                federates:
                  Counter: {java: {class: %s, settings: {%s}, %s}}
                  Other: {model: {in: {type: source, entity: Part, every: {exponential: {mean: 1}}, to: out}, out: {type: sink}}}
                """.formatted(name, CountingPackage.class.getName(), settings, keys);
    }

    static int mostAtOnce(String scenario) {
        return COUNTS.get(scenario).most.get();
    }

    /** It waits until as many copies have been open as its settings expect, so that their overlap is not left to chance. */
    @Override
    public void open(Trace trace) {
        count.most.accumulateAndGet(count.open.incrementAndGet(), Math::max);
        while (count.most.get() < setting("expect")) {
            LockSupport.parkNanos(1_000_000);
        }
        System.out.println("opened " + replication);
        if (replication == setting("fails")) {
            throw new IllegalStateException("the secret lathe broke");
        }
    }

    private long setting(String key) {
        return settings.find(key).map(node -> node.integer(0, 100)).orElse(0L);
    }

    @Override
    public Results results(long until) {
        return new Results(until, 0, List.of(new Results.Block("own", "block", Map.of("number", replication))));
    }

    @Override
    public LogicalTime nextEventTime() {
        return LogicalTime.NEVER;
    }

    @Override
    public void input(Arrival arrival) {}

    @Override
    public void advance(LogicalTime horizon) {}

    @Override
    public List<Departure> output() {
        return List.of();
    }

    @Override
    public void close() {
        count.open.decrementAndGet();
    }
}
