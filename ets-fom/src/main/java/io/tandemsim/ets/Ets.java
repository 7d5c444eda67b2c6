package io.tandemsim.ets;

import io.tandemsim.ets.internal.encoding.EtsNames;
import java.util.List;

/** The names that the Entity Transfer Specification (ETS) 1.1.1 gives to a federation's interaction classes. */
public final class Ets {
    /** The one parameter of a leaf interaction class. */
    public static final String PARAMETER = "Entity";

    private Ets() {}

    /** The classes that carry a link's entities, from the root of the hierarchy to its leaf. */
    public static List<String> classPath(Link link) {
        String to = EtsNames.wireName(link.to().name());
        String leaf = "transfer" + EtsNames.wireName(link.entity().name()) + "Entity"
                + EtsNames.wireName(link.from().name()) + "to" + to;
        return List.of(EtsNames.ROOT, EtsNames.TO + to, leaf);
    }
}
