package io.tandemsim.cspe.internal.model;

import io.tandemsim.cspe.internal.timetable.Timetable;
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

/**
 * A block as the modeller wrote it. Nothing changes a block once it has been read, so any thread may use this interface
 * and its subtypes.
 */
public sealed interface BlockSpec {
    /** The value of {@code count} or {@code capacity} when there is no limit. */
    long UNLIMITED = Long.MAX_VALUE;

    String name();

    Place place();

    /** A block that entities leave by a route. */
    sealed interface Routed extends BlockSpec {
        Route to();

        /** Every route out of the block. */
        default List<Route> routes() {
            return List.of(to());
        }
    }

    /** A block that holds entities for a time before they leave. */
    sealed interface Timed extends Routed {
        /** The durations that add up to one stay. */
        List<WorkTime> durations();

        /** Whether an entity can finish before one that started earlier. */
        boolean allowsOvertaking();

        /**
         * Whether choosing the destination when work starts gives the same result as choosing it when work ends, so
         * that a departure can be announced early. An {@code if} depends on the time at which it is tested. A
         * {@code cycle} depends on the order in which entities finish, which is unknown at the start if they can
         * overtake.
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

    /** The parts that an assembly needs, and what it makes of them. */
    record Recipe(Map<EntityType, Integer> needs, Product makes) {}

    /** When a source creates its entities. */
    sealed interface Arrivals {}

    /** At the time {@code first}, and then at intervals. */
    record Intervals(Distribution first, Distribution every) implements Arrivals {}

    /** At random, at the rate per tick that a timetable gives. */
    record Rate(Timetable timetable) implements Arrivals {}

    /** At the times of an order book, which gives attributes too. In an order, a drawn attribute is optional. */
    record Orders(List<OrderBook.Order> orders) implements Arrivals {}

    /** A block that creates up to {@code count} entities. */
    record Source(String name, Place place, Product product, Arrivals arrivals, long count, Route to)
            implements Routed {}

    /**
     * A queue and its servers. A station that has a recipe is an assembly.
     *
     * @param servers the number of servers, or with {@code shifts} the most that are ever on duty
     */
    record Station(
            String name,
            Place place,
            WorkTime setup,
            WorkTime time,
            int servers,
            Optional<Timetable> shifts,
            Optional<QueueOrder> order,
            long capacity,
            Optional<Shared> resource,
            Optional<Recipe> recipe,
            Route to)
            implements Timed, Queued {
        @Override
        public List<WorkTime> durations() {
            return List.of(setup, time);
        }

        @Override
        public boolean allowsOvertaking() {
            return servers > 1 && !(setup.isFixed() && time.isFixed());
        }
    }

    /** A block that holds any number of entities, each for its own time. */
    record Delay(String name, Place place, WorkTime time, Route to) implements Timed {
        @Override
        public List<WorkTime> durations() {
            return List.of(time);
        }

        @Override
        public boolean allowsOvertaking() {
            return !time.isFixed();
        }
    }

    /**
     * A block that changes or reads shared data.
     *
     * @param read the attribute that receives the value after the change
     * @param otherwise the route for an entity when there is too little to take
     */
    record Update(
            String name,
            Place place,
            SharedValueRef target,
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

    /** A section of a shared conveyor. Entities get on at the distance {@code at}, and off at {@code until}. */
    record Conveyor(String name, Place place, Shared conveyor, double at, double until, long capacity, Route to)
            implements Queued {}

    /** A block at which entities leave the system. */
    record Sink(String name, Place place) implements BlockSpec {}
}
