package io.tandemsim.cspe.internal.engine;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.Departure;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.CpuWork;
import io.tandemsim.cspe.internal.executive.EventCount;
import io.tandemsim.cspe.internal.executive.Executive;
import io.tandemsim.cspe.internal.model.AttributeDistribution;
import io.tandemsim.cspe.internal.model.BlockSpec;
import io.tandemsim.cspe.internal.model.ModelSpec;
import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityId;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.RandomStreams;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.ets.Timeline;
import io.tandemsim.rti.LogicalTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** One federate's model during a run: its blocks, and the executive, random streams and trace that they share. */
public final class ModelInstance {
    public final Federate federate;
    final ModelSpec spec;
    final Timeline time;
    final Executive executive;
    final CpuWork cost;
    final FlowMapBuilder flowMap;
    final EventCount eventCount = new EventCount();
    final SharedStateClient sharedState = new SharedStateClient(this);

    private final RandomStreams streams;
    private final Trace trace;
    private final boolean traced;
    private final Consumer<Departure> departures;
    private final Map<String, Block> blocks = new LinkedHashMap<>();
    private final Map<Link, Block> entries = new HashMap<>();
    private final Map<String, Shared> sharedPlaces = new HashMap<>();
    private long serial;

    public ModelInstance(
            Scenario scenario,
            ModelSpec modelSpec,
            Executive executive,
            Trace trace,
            Consumer<Departure> departures,
            CpuWork cost) {
        this.federate = modelSpec.federate();
        this.spec = modelSpec;
        this.time = scenario.time();
        this.streams = scenario.streams();
        this.executive = executive;
        this.trace = trace;
        this.traced = !trace.equals(Trace.NONE);
        this.departures = departures;
        this.cost = cost;
        this.flowMap = new FlowMapBuilder(modelSpec);
        Set<String> bounded = modelSpec.interests().capacities().keySet();
        modelSpec.entries().keySet().stream()
                .filter(link -> bounded.contains(link.entry().name()))
                .forEach(link -> sharedPlaces.put(link.entry().name(), Shared.places(link)));
        modelSpec.blocks().forEach((name, spec) -> blocks.put(name, build(spec)));
        modelSpec.entries().forEach((link, spec) -> entries.put(link, block(spec.name())));
        blocks.values().forEach(Block::open);
        // Monitors register after the stations, so each C phase starts work before it tests any queue's length.
        modelSpec.signals().forEach((name, signals) -> block(name).connectSignals(signals));
    }

    private Block build(BlockSpec spec) {
        if (spec instanceof BlockSpec.Source source) {
            return new SourceBlock(this, source);
        }
        if (spec instanceof BlockSpec.Station station) {
            return new StationBlock(this, station);
        }
        if (spec instanceof BlockSpec.Update update) {
            return new UpdateBlock(this, update);
        }
        if (spec instanceof BlockSpec.Conveyor conveyor) {
            return new ConveyorBlock(this, conveyor);
        }
        return spec instanceof BlockSpec.Delay delay ? new DelayBlock(this, delay) : new SinkBlock(this, spec.name());
    }

    Block block(String name) {
        return requireNonNull(blocks.get(name));
    }

    @Nullable
    Shared sharedPlaces(String block) {
        return sharedPlaces.get(block);
    }

    /** Each use within a block has its own random stream, so changing one use does not change the others' numbers. */
    LongSupplier sampler(Distribution distribution, String block, String use) {
        return distribution.sampler(streams, streamName(block, use));
    }

    Supplier<Object> sampler(AttributeDistribution distribution, String block, String use) {
        return distribution.sampler(streams, streamName(block, use));
    }

    UniformRandomProvider stream(String block, String use) {
        return streams.stream(streamName(block, use));
    }

    private List<String> streamName(String block, String use) {
        return List.of("block", federate.name(), block, use);
    }

    long now() {
        return executive.ticks();
    }

    EntityId newId() {
        return new EntityId(federate.index(), ++serial);
    }

    WorkItem make(EntityType type, List<Object> values, long created) {
        return new WorkItem(this, new Entity(type, newId(), created, values), federate.name());
    }

    void trace(Block block, Trace.Event event, Entity entity) {
        trace(block, event, entity, "");
    }

    void trace(Block block, Trace.Event event, Entity entity, String peer) {
        if (traced) {
            trace.record(executive.now(), block.name, event, entity, peer);
        }
    }

    /** Announces that an entity leaves over a link, now or later. */
    void announce(Link link, Entity entity, LogicalTime leaves) {
        departures.accept(new Departure(link, entity, executive.now(), leaves));
    }

    /** Schedules an entity's arrival over a link. The arrival must be later than the executive's present time. */
    public void scheduleArrival(Arrival arrival) {
        if (!arrival.time().isAfter(executive.now())) {
            throw new IllegalArgumentException("an entity arrived in the past over link " + arrival.link());
        }
        Block entry = requireNonNull(entries.get(arrival.link()), "the link does not enter this model");
        WorkItem item =
                new WorkItem(this, arrival.entity(), arrival.link().from().name());
        item.toBlock = entry;
        executive.schedule(item, arrival);
    }

    public Results results(long until) {
        return new Results(
                until,
                eventCount.fired(),
                blocks.values().stream().map(block -> block.results(until)).toList(),
                blocks.values().stream().flatMap(block -> block.jams().stream()).toList(),
                Map.of(),
                List.of(),
                flowMap.build(until));
    }
}
