package io.tandemsim.csp.internal.adapter.jaamsim;

import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.call;
import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.find;
import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.run;
import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Trace;
import io.tandemsim.csp.internal.adapter.PackageEvent;
import io.tandemsim.csp.internal.adapter.jaamsim.JaamSimSettings.Contents;
import io.tandemsim.csp.internal.adapter.jaamsim.JaamSimSettings.Exit;
import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.internal.text.ErrorList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Puts arriving entities into a model's blocks, and reports those that reach its exits. Both happen on JaamSim's thread. */
final class ModelBoundary {
    /**
     * An entity that has arrived and not yet left.
     *
     * @param name tells it from a later entity for which JaamSim has reused the same object
     * @param seen each attribute as the model was given it, so that one which it leaves alone goes on exactly as it came
     */
    private record Visit(String name, Entity entity, List<@Nullable Object> seen) {}

    private final LoadedModel loaded;
    private final TickScale scale;
    private final Class<?> inputAgent;
    private final Class<?> containerClass;
    private final Class<?> timedClass;
    private final Map<Link, Object> entries = new HashMap<>();
    private final Map<Object, List<Exit>> exits = new LinkedHashMap<>();
    private final Map<EntityType, Object> prototypes = new HashMap<>();
    private final Map<EntityType, List<AttributeCodec>> codecs = new HashMap<>();

    /** The keys are weak, since the model may destroy an entity anywhere. */
    private final Map<Object, Visit> visits = new WeakHashMap<>();

    private long arrivals;

    /** Throws a {@code ScenarioException} if a prototype lacks an attribute. */
    ModelBoundary(LoadedModel loaded, JaamSimSettings settings, ModelValues values, TickScale scale) {
        this.loaded = loaded;
        this.scale = scale;
        this.inputAgent = loaded.classes.type("input.InputAgent");
        this.containerClass = loaded.classes.type("ProcessFlow.EntityContainer");
        this.timedClass = loaded.classes.type("states.StateEntity");
        settings.entries().forEach((link, block) -> entries.put(link, loaded.object(block)));
        settings.exits()
                .forEach(exit -> exits.computeIfAbsent(loaded.object(exit.block()), sink -> new ArrayList<>())
                        .add(exit));
        ErrorList errors = new ErrorList();
        for (EntityMapping mapping : settings.entities().values()) {
            EntityType type = mapping.type();
            List<AttributeCodec> own = mapping.attributes().stream()
                    .map(attribute -> new AttributeCodec(loaded, values, type, attribute))
                    .toList();
            codecs.put(type, own);
            boolean arrives =
                    entries.keySet().stream().anyMatch(link -> link.entity().equals(type));
            mapping.prototype().ifPresent(name -> {
                prototypes.put(type, loaded.object(name));
                own.forEach(codec -> errors.check(() -> codec.check(
                        loaded.object(name), arrives, name, settings.federate().name())));
            });
        }
        errors.throwIfAny();
    }

    /** Starts to watch the exits. JaamSim drops a block's observers when it initialises the model, so this must come after. */
    void watchExits(LongSupplier clock, Consumer<PackageEvent> report) {
        exits.forEach((sink, rules) -> run(
                sink, "registerObserver", loaded.classes.listener("basicsim.ObserverEntity", (method, arguments) -> {
                    if (!method.equals("observerUpdate")) {
                        return new ArrayList<>();
                    }
                    leave(call(sink, "getReceivedEntity", 0.0), rules, clock.getAsLong(), report);
                    return null;
                })));
    }

    /** Makes a copy of the prototype, as an {@code EntityGenerator} would, and hands it to the entry's block. */
    void enter(Arrival arrival, long tick) {
        Entity entity = arrival.entity();
        Object prototype = requireNonNull(prototypes.get(entity.type()));
        String name = call(prototype, "getLocalName") + "_arrival" + ++arrivals;
        Object copy = call(inputAgent, "getGeneratedClone", prototype, name);
        run(copy, "earlyInit");
        run(copy, "lateInit");
        @Nullable Object[] seen = new Object[entity.values().size()];
        for (AttributeCodec codec : codecsOf(entity.type())) {
            seen[codec.index()] = codec.write(copy, entity.values().get(codec.index()), scale.seconds(tick));
        }
        visits.put(copy, new Visit(name, entity, Arrays.asList(seen)));
        run(requireNonNull(entries.get(arrival.link())), "addEntity", copy);
    }

    private void leave(Object entity, List<Exit> rules, long tick, Consumer<PackageEvent> report) {
        if (containerClass.isInstance(entity)) {
            List<?> contents = (List<?>) call(entity, "getEntityList", scale.seconds(tick));
            if (rules.stream().anyMatch(rule -> rule.contents() == Contents.UNPACK)) {
                contents.forEach(each -> leave(each, rules, tick, report));
                return;
            }
            Exit exit = exitFor(entity, rules);
            if (!contents.isEmpty()
                    && exit.contents() == Contents.REFUSE
                    && exit.link().isPresent()) {
                throw new FederationException("the container " + entity + " reached "
                        + exit.blockName() + " with " + contents.size() + " inside, but a link carries single"
                        + " entities. Give that exit 'contents: unpack' to send those in its place, or 'contents:"
                        + " discard' to send it without them");
            }
        }
        Exit exit = exitFor(entity, rules);
        PackageEvent.Stamp now = PackageEvent.Stamp.at(scale.toFederation(tick));
        PackageEvent.Draft draft = describe(entity, exit.entity(), tick);
        String block = exit.blockName();
        report.accept(
                exit.link().isPresent()
                        ? new PackageEvent.Output(now, now, block, exit.link().get(), draft)
                        : new PackageEvent.Row(now, block, Trace.Event.EXIT, "", draft));
    }

    /** Of several exits at one sink, the entity takes the one for its nearest prototype. */
    private Exit exitFor(Object entity, List<Exit> rules) {
        if (rules.size() == 1) {
            return rules.get(0);
        }
        for (Object each = entity;
                each != null;
                each = find(each, "getPrototype").orElse(null)) {
            for (Exit rule : rules) {
                if (each.equals(prototypes.get(rule.entity()))) {
                    return rule;
                }
            }
        }
        throw new FederationException(entity + " reached "
                + rules.get(0).blockName() + ", but it is a copy of "
                + find(entity, "getPrototype").orElse(entity) + ", and that sink has exits only for copies of "
                + rules.stream().map(rule -> prototypes.get(rule.entity())).toList());
    }

    private PackageEvent.Draft describe(Object entity, EntityType type, long tick) {
        Visit visit = visits.remove(entity);
        Entity came = visit != null && visit.name().equals(entity.toString()) ? visit.entity() : null;
        List<Object> values = carried(came, type);
        boolean sameType = came != null && came.type().equals(type);
        for (AttributeCodec codec : codecsOf(type)) {
            Object seen = codec.look(entity, scale.seconds(tick));
            if (!sameType || !Objects.equals(seen, requireNonNull(visit).seen().get(codec.index()))) {
                values.set(codec.index(), codec.decode(entity, seen));
            }
        }
        return came == null
                ? new PackageEvent.Draft(type, values, Optional.empty(), OptionalLong.of(created(entity, tick)))
                : new PackageEvent.Draft(type, values, Optional.of(came.id()), OptionalLong.of(came.created()));
    }

    /** The values that an entity came with, for those attributes of {@code type} that it had. */
    private static List<Object> carried(@Nullable Entity came, EntityType type) {
        if (came != null && came.type().equals(type)) {
            return new ArrayList<>(came.values());
        }
        List<Object> values = new ArrayList<>();
        for (EntityType.Attribute attribute : type.attributes()) {
            int index = came == null ? -1 : came.type().attributes().indexOf(attribute);
            values.add(
                    index < 0
                            ? attribute.unset()
                            : requireNonNull(came).values().get(index));
        }
        return values;
    }

    /** A {@code SimEntity} has been in one state or another since the model made it. A plain {@code DisplayEntity} keeps no times. */
    private long created(Object entity, long tick) {
        long age = timedClass.isInstance(entity)
                ? scale.modelTicksIn((double) call(entity, "getTotalTime", scale.seconds(tick)))
                : 0;
        return scale.toFederation(tick - age);
    }

    private List<AttributeCodec> codecsOf(EntityType type) {
        return requireNonNull(codecs.get(type));
    }
}
