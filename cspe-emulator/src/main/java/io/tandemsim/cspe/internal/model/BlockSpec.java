package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.OrderBook;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Shared;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A block as the modeller wrote it. */
public sealed interface BlockSpec {
    /** The value of {@code count} or {@code capacity} when there is no limit. */
    long UNLIMITED = Long.MAX_VALUE;

    String name();

    Place place();

    /** A block that entities leave by a route. */
    sealed interface Routed extends BlockSpec {
        Route to();

        /** All the ways out. */
        default List<Route> routes() {
            return List.of(to());
        }
    }

    /** A block that holds entities for a time before they leave. */
    sealed interface Timed extends Routed {
        /** The durations that add up to one stay. */
        List<Distribution> durations();

        /** Whether an entity can finish before one that started earlier. */
        boolean allowsOvertaking();

        /**
         * Whether the route can be followed as work starts and give what it would at the end. A {@code cycle} cares about the
         * order of leaving, and an {@code if} about the time.
         */
        default boolean canAnnounce() {
            return to().flatten()
                    .noneMatch(
                            route -> route instanceof Route.If || (route instanceof Route.Cycle && allowsOvertaking()));
        }
    }

    /** A block with a queue. */
    sealed interface Queued extends Routed {
        long capacity();

        /** Whether the queue has a limit. */
        default boolean isBounded() {
            return capacity() != UNLIMITED;
        }
    }

    /** What a source or an assembly makes. */
    record Product(EntityType type, List<Object> values) {}

    /** The parts that an assembly needs, and what it makes of them. */
    record Recipe(Map<EntityType, Integer> needs, Product makes) {}

    /** With {@code orders}, they give the times and attributes. */
    record Source(
            String name,
            Place place,
            Product product,
            Distribution every,
            Distribution first,
            List<OrderBook.Order> orders,
            long count,
            Route to)
            implements Routed {}

    /** A station, or with a recipe an assembly. */
    record Station(
            String name,
            Place place,
            Distribution setup,
            Distribution time,
            int servers,
            long capacity,
            Optional<Shared> resource,
            Optional<Recipe> recipe,
            Route to)
            implements Timed, Queued {
        @Override
        public List<Distribution> durations() {
            return List.of(setup, time);
        }

        @Override
        public boolean allowsOvertaking() {
            return servers > 1 && !(setup.isFixed() && time.isFixed());
        }
    }

    record Delay(String name, Place place, Distribution time, Route to) implements Timed {
        @Override
        public List<Distribution> durations() {
            return List.of(time);
        }

        @Override
        public boolean allowsOvertaking() {
            return !time.isFixed();
        }
    }

    /** {@code read} is the attribute that gets the value afterwards, and {@code otherwise} the route if there is too little to take. */
    record Update(
            String name,
            Place place,
            SharedValueRef cell,
            Operation.Verb verb,
            NumericOperand amount,
            Optional<Node> read,
            Route to,
            Optional<Route> otherwise)
            implements Routed {
        @Override
        public List<Route> routes() {
            return Stream.concat(Stream.of(to), otherwise.stream()).toList();
        }
    }

    /** A ride on a conveyor, between two distances from its start. */
    record Ride(String name, Place place, Shared conveyor, double at, double until, long capacity, Route to)
            implements Queued {}

    record Sink(String name, Place place) implements BlockSpec {}
}
