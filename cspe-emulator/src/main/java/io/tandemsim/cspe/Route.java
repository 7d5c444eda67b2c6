package io.tandemsim.cspe;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where an entity goes next, as the modeller wrote it. */
sealed interface Route {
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

        /** Whether it goes by an attribute that this type has. If not, the type and the source settle the branch. */
        boolean readsAttributeOf(EntityType type) {
            return criterion == Criterion.ATTRIBUTE && type.indexOf(key.name()) >= 0;
        }

        /** The branch where the type and the source settle it. The lack of one is an error in the scenario. */
        int settledBranch(EntityType type, String source) {
            if (criterion == Criterion.ATTRIBUTE) {
                return orElse(
                        type.name() + " can come here but has no attribute '" + key.name() + "'. Add an 'else' for it");
            }
            String value = criterion == Criterion.ENTITY ? type.name() : source;
            Integer branch = branchByValue(type).get(value);
            return branch != null
                    ? branch
                    : orElse("there is no case for '" + value + "', which can come here. Add one, or an 'else'");
        }

        private int orElse(String complaint) {
            if (otherwise.isEmpty()) {
                throw key.error(complaint);
            }
            return cases.size();
        }

        /** The branch for each value that has a case, with the values read as an entity of this type would hold them. */
        Map<Object, Integer> branchByValue(EntityType type) {
            Map<Object, Integer> table = new HashMap<>();
            for (int i = 0; i < cases.size(); i++) {
                Node value = cases.get(i).value();
                Object parsed = criterion == Criterion.ATTRIBUTE
                        ? type.attributes().get(type.indexOf(key)).type().value(value)
                        : value.name();
                if (table.put(parsed, i) != null) {
                    throw value.error("repeated case '" + parsed + "'");
                }
            }
            return table;
        }
    }

    /** Its branches are those for when the cell holds at least that much, and for when it does not. */
    record If(Cell cell, Amount least, List<Route> branches) implements Route {}

    record Change(Route to, Optional<EntityType> as, List<Node.Entry> set, Place place) implements Route {
        @Override
        public List<Route> branches() {
            return List.of(to);
        }
    }
}
