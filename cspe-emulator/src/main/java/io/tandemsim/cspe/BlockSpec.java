package io.tandemsim.cspe;

import io.tandemsim.ets.Distribution;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A block as the modeller wrote it. */
sealed interface BlockSpec {
    /** The value of {@code count} or {@code capacity} when there is no limit. */
    long UNLIMITED = Long.MAX_VALUE;

    String name();

    Place place();

    /** A block that entities leave by a route. */
    sealed interface Routed extends BlockSpec {
        Route to();
    }

    /** A block that holds entities for a time before they leave. */
    sealed interface Timed extends Routed {
        /** The durations that add up to one stay. */
        List<Distribution> durations();

        /** Whether an entity can finish before one that started earlier. */
        boolean allowsOvertaking();

        /**
         * Whether the route can be followed as work starts and give what it would at the end. Only a {@code cycle}
         * cares about the order of leaving.
         */
        default boolean canAnnounce() {
            return !allowsOvertaking() || to().flatten().noneMatch(Route.Cycle.class::isInstance);
        }
    }

    /** What a source or an assembly makes. */
    record Product(EntityType type, List<Object> values) {}

    /** The parts that an assembly needs, and what it makes of them. */
    record Recipe(Map<EntityType, Integer> needs, Product makes) {}

    /** A resource, and where a station names it. */
    record Resource(String name, int units, Place place) {}

    record Source(
            String name, Place place, Product product, Distribution every, Distribution first, long count, Route to)
            implements Routed {}

    /** A station, or with a recipe an assembly. */
    record Station(
            String name,
            Place place,
            Distribution setup,
            Distribution time,
            int servers,
            long capacity,
            Optional<Resource> resource,
            Optional<Recipe> recipe,
            Route to)
            implements Timed {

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

    record Sink(String name, Place place) implements BlockSpec {}
}
