package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where an entity goes next, as the modeller wrote it. */
public sealed interface Route {
    /** The routes nested directly in this one. */
    List<Route> branches();

    /** This route and all within it. */
    default Stream<Route> flatten() {
        return Stream.concat(Stream.of(this), branches().stream().flatMap(Route::flatten));
    }

    record ToBlock(String block, Place place) implements Route {
        @Override
        public List<Route> branches() {
            return List.of();
        }
    }

    /** Over whichever of the links to a federate carries the entity's type. */
    record ToFederate(Federate federate, Map<EntityType, Link> links, Place place) implements Route {
        @Override
        public List<Route> branches() {
            return List.of();
        }
    }

    record Cycle(List<Route> branches) implements Route {}

    record Chance(List<Route> branches, List<Double> chances) implements Route {}

    record Copy(List<Route> branches) implements Route {}

    /** One of the cases of a {@code by}. */
    record Case(Node value, Route route) {}

    /** What a {@code by} looks at. */
    enum Criterion {
        ENTITY,
        SOURCE,
        ATTRIBUTE
    }

    /** Its branches are the cases in order, then the {@code else} if it has one. */
    record By(Criterion criterion, Node key, List<Case> cases, Optional<Route> otherwise) implements Route {
        @Override
        public List<Route> branches() {
            return Stream.concat(cases.stream().map(Case::route), otherwise.stream())
                    .toList();
        }
    }

    /** Its branches are those for when the cell holds at least that much, and for when it does not. */
    record If(SharedValueRef cell, NumericOperand least, List<Route> branches) implements Route {}

    record Change(Route to, Optional<EntityType> as, List<Node.Entry> set, Place place) implements Route {
        @Override
        public List<Route> branches() {
            return List.of(to);
        }
    }
}
