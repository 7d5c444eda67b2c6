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

/**
 * Where an entity goes next, as the modeller wrote it. Nothing changes a route once it has been read, so any thread may
 * use it.
 */
public sealed interface Route {
    /** The routes nested directly in this one. */
    List<Route> branches();

    /** This route, and every route nested in it at any depth. */
    default Stream<Route> flatten() {
        return Stream.concat(Stream.of(this), branches().stream().flatMap(Route::flatten));
    }

    /** Sends the entity to a block of the same model. */
    record ToBlock(String block, Place place) implements Route {
        @Override
        public List<Route> branches() {
            return List.of();
        }
    }

    /** Sends the entity to another federate, over the link that carries the entity's type. */
    record ToFederate(Federate federate, Map<EntityType, Link> links, Place place) implements Route {
        @Override
        public List<Route> branches() {
            return List.of();
        }
    }

    /** Sends entities down each branch in turn. */
    record Cycle(List<Route> branches) implements Route {}

    /** Chooses a branch at random, with the given probabilities. */
    record Chance(List<Route> branches, List<Double> chances) implements Route {}

    /** Sends the entity down the first branch, and a copy down each other branch. */
    record Copy(List<Route> branches) implements Route {}

    /** One of the cases of a {@code by}. */
    record Case(Node value, Route route) {}

    /** What a {@code by} tests: the entity's type, the federate that it came from, or an attribute. */
    enum Criterion {
        ENTITY,
        SOURCE,
        ATTRIBUTE
    }

    /**
     * Chooses a branch by the rule in {@link CaseTable}. The branches are the cases in order, then any {@code else}.
     */
    record By(Criterion criterion, Node key, List<Case> cases, Optional<Route> otherwise) implements Route {
        @Override
        public List<Route> branches() {
            return Stream.concat(cases.stream().map(Case::route), otherwise.stream())
                    .toList();
        }
    }

    /** Takes the first branch if a shared value is at least {@code atLeast}, and the second branch otherwise. */
    record If(SharedValueRef value, NumericOperand atLeast, List<Route> branches) implements Route {}

    /** Changes the entity's type or attributes, and then follows {@code to}. */
    record Change(Route to, Optional<EntityType> as, List<Node.Entry> set, Place place) implements Route {
        @Override
        public List<Route> branches() {
            return List.of(to);
        }
    }
}
