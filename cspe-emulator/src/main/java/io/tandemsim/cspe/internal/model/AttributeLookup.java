package io.tandemsim.cspe.internal.model;

import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.EntityType.Attribute;
import io.tandemsim.ets.EntityType.Cardinality;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;

/** Finds the attribute that a block or route names, and refuses one whose type does not suit the use. */
final class AttributeLookup {
    private AttributeLookup() {}

    /** An attribute that holds at most one value. */
    static Attribute notAList(EntityType type, Node name) {
        Attribute attribute = type.attributes().get(type.indexOf(name));
        if (attribute.cardinality() == Cardinality.LIST) {
            throw unsuitable(type, name, "hold a single value");
        }
        return attribute;
    }

    /** An attribute that always holds one value. */
    static Attribute single(EntityType type, Node name) {
        Attribute attribute = notAList(type, name);
        if (attribute.cardinality() == Cardinality.OPTIONAL) {
            throw unsuitable(type, name, "always have a value");
        }
        return attribute;
    }

    /** Refuses an attribute that does not always hold one number. */
    static void checkNumeric(EntityType type, Node name) {
        if (!(single(type, name).unset() instanceof Number)) {
            throw unsuitable(type, name, "be an int, a long or a double");
        }
    }

    private static ScenarioException unsuitable(EntityType type, Node name, String need) {
        return name.error(type.name() + "." + name.name() + " must " + need + " to be used here, but is declared '"
                + type.attributes().get(type.indexOf(name)).declaration() + "'");
    }
}
