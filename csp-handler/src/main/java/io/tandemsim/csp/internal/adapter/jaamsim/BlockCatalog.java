package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.ErrorList;
import io.tandemsim.ets.internal.text.NameSuggestions;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * The objects of a model, and which of them can play each part at its boundary. It checks the names in a scenario against them.
 *
 * @param types each object's type, by the object's name
 * @param plays whether the object of a name is known to be fit for a role
 * @param undecided whether a name that is not known to be fit must be left for JaamSim to judge
 */
record BlockCatalog(Map<String, String> types, BiPredicate<String, Role> plays, Predicate<String> undecided) {
    private static final int MOST_LISTED = 100;

    private static final Set<String> ENTITY_TYPES = Set.of("SimEntity", "EntityContainer", "SimShape");
    private static final Set<String> RECEIVING_TYPES = Set.of(("AddTo Assemble Assign Branch Combine Duplicate"
                    + " EntityConveyor EntityDelay EntityGate EntityLogger EntityProcessor EntitySignal EntitySink Pack"
                    + " Queue Release RemoveFrom Seize Server ServerAndQueue SetGraphics Statistics SubModel Unpack")
            .split(" "));

    /** What a scenario can name an object as. */
    enum Role {
        ENTRY("an entry", "entries"),
        EXIT("an exit", "exits (the EntitySink blocks)"),
        PROTOTYPE("a prototype", "prototypes");

        private final String one;
        private final String several;

        Role(String one, String several) {
            this.one = one;
            this.several = several;
        }
    }

    /** The catalog as far as the model's text shows it. */
    static BlockCatalog of(ModelText text) {
        Map<String, String> types = text.types();
        return new BlockCatalog(
                types,
                (name, role) -> switch (role) {
                    case ENTRY -> RECEIVING_TYPES.contains(types.get(name));
                    case EXIT -> "EntitySink".equals(types.get(name));
                    case PROTOTYPE -> ENTITY_TYPES.contains(types.get(name));
                },
                name -> types.containsKey(name) ? !isFamiliar(types.get(name)) : text.mayAlsoHave(name));
    }

    /** Throws an error for each name in the settings that is not fit for its role. */
    void check(JaamSimSettings settings) {
        ErrorList errors = new ErrorList();
        settings.entries().values().stream()
                .distinct()
                .forEach(block -> errors.check(() -> check(settings, block, Role.ENTRY)));
        settings.exits().forEach(exit -> errors.check(() -> check(settings, exit.block(), Role.EXIT)));
        settings.entities()
                .values()
                .forEach(entity -> entity.prototype()
                        .ifPresent(name -> errors.check(() -> check(settings, name, Role.PROTOTYPE))));
        errors.throwIfAny();
    }

    private static boolean isFamiliar(String type) {
        return RECEIVING_TYPES.contains(type) || ENTITY_TYPES.contains(type) || type.equals("EntityGenerator");
    }

    private void check(JaamSimSettings settings, Node node, Role role) {
        String name = node.name();
        String type = types.get(name);
        if ((type != null && plays.test(name, role)) || undecided.test(name)) {
            return;
        }
        String model = "the model of " + settings.federate().name();
        String problem = type == null
                ? model + " has no " + (role == Role.PROTOTYPE ? "entity" : "block") + " named '" + name + "'."
                        + NameSuggestions.nearest(name, candidates(role))
                                .map(guess -> " Did you mean '" + guess + "'?")
                                .orElse("")
                : "in " + model + ", the " + type + " '" + name + "' cannot be " + role.one + ".";
        throw node.error(problem
                + switch (role) {
                    case ENTRY ->
                        list(Role.ENTRY) + list(Role.EXIT) + " To give an entry another name than its block's,"
                                + " write 'entries: {ENTRY: BLOCK}' under 'jaamsim'";
                    case EXIT -> list(Role.EXIT) + list(Role.ENTRY);
                    case PROTOTYPE ->
                        list(Role.PROTOTYPE) + " Name the one that stands for each entity type with"
                                + " 'entities: {TYPE: PROTOTYPE}' under 'jaamsim'";
                });
    }

    private Collection<String> candidates(Role role) {
        return types.keySet().stream()
                .filter(name -> plays.test(name, role))
                .sorted()
                .toList();
    }

    private String list(Role role) {
        List<String> names = List.copyOf(candidates(role));
        String shown = String.join(", ", names.subList(0, Math.min(names.size(), MOST_LISTED)))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
        return " Possible " + role.several + ": " + (names.isEmpty() ? "none" : shown) + ".";
    }
}
