package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.Entity;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The rule of a {@code by} route for one entity type. An entity takes the case that matches its type, its source or its
 * attribute. It takes the {@code else} if no case matches, or if its type lacks the attribute. The check of a model and
 * the run both use this table, so they cannot disagree.
 */
public final class CaseTable {
    /** The result of {@link #branch} when no case matches and the route has no {@code else}. */
    public static final int NO_BRANCH = -1;

    private final Route.By by;
    private final EntityType type;

    /** The position of the attribute that the route tests. It is negative if the route tests none that the type has. */
    private final int attribute;

    private final Map<Object, Integer> branchByValue = new HashMap<>();
    private final int elseBranch;

    /**
     * Reads the cases as values that an entity of this type could hold.
     *
     * @throws ScenarioException if a case is repeated, or is not a value of the attribute's type
     */
    public CaseTable(Route.By by, EntityType type) {
        this.by = by;
        this.type = type;
        this.attribute = by.criterion() == Route.Criterion.ATTRIBUTE
                ? type.indexOf(by.key().name())
                : -1;
        this.elseBranch = by.otherwise().isPresent() ? by.cases().size() : NO_BRANCH;
        if (!lacksAttribute()) {
            readCases();
        }
    }

    private void readCases() {
        for (int i = 0; i < by.cases().size(); i++) {
            Node value = by.cases().get(i).value();
            Object parsed =
                    attribute >= 0 ? AttributeLookup.notAList(type, by.key()).value(value) : value.name();
            if (branchByValue.put(parsed, i) != null) {
                throw value.error(
                        "repeated case " + describe(parsed) + ". A 'by' route can have only one case for each value");
            }
        }
    }

    /** The value that is matched against the cases. {@code source} is the federate that the entity last came from. */
    public Object testedValue(Entity entity, String source) {
        return attribute >= 0 ? entity.values().get(attribute) : typeOrSource(source);
    }

    /** A tested value as an error message shows it. */
    public static String describe(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(CaseTable::describe).orElse("null");
        }
        return "'" + value + "'";
    }

    /** The position in {@link Route#branches} of the branch for a tested value, or {@link #NO_BRANCH}. */
    public int branch(Object value) {
        Integer branch = branchByValue.get(value);
        return branch == null ? elseBranch : branch;
    }

    /**
     * The branches that entities from one source can take. An attribute's value is not known before the run, so a route
     * that tests one can take any branch.
     *
     * @throws ScenarioException if it is already certain that these entities have no branch
     */
    List<Route> possibleBranches(String source) {
        if (attribute >= 0) {
            return by.branches();
        }
        String value = typeOrSource(source);
        int branch = branch(value);
        if (branch == NO_BRANCH) {
            String problem = lacksAttribute()
                    ? type.name() + " can reach this route but has no attribute '"
                            + by.key().name() + "'. Add an 'else'"
                    : "there is no case for '" + value + "', which can reach this route. Add a case, or an 'else'";
            throw by.key().error(problem);
        }
        return List.of(by.branches().get(branch));
    }

    private boolean lacksAttribute() {
        return by.criterion() == Route.Criterion.ATTRIBUTE && attribute < 0;
    }

    private String typeOrSource(String source) {
        return by.criterion() == Route.Criterion.SOURCE ? source : type.name();
    }
}
