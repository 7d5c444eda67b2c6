package io.tandemsim.rti.internal.objects;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.backend.ServiceException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The federation object model (FOM) of one federation: the merger of the modules that have been loaded. */
public final class Fom {
    /** The attribute whose owner may delete an object. Every object class has it. */
    public static final String PRIVILEGE_TO_DELETE = "HLAprivilegeToDeleteObject";

    private final ClassTable objectClasses = new ClassTable(ClassTable.Kind.OBJECT);
    private final ClassTable interactionClasses = new ClassTable(ClassTable.Kind.INTERACTION);
    private final Map<String, Long> upperBounds = new LinkedHashMap<>();
    private final Map<String, Double> updateRates = new HashMap<>();
    private final Map<String, String> switches = new HashMap<>();

    /** Every class and member that has been defined, by its full name. */
    private Map<String, FomModule.Definition> definitions = new HashMap<>();

    public Fom() {
        // The standard defines this attribute, so what a module says of it is neither checked nor used.
        objectClasses.add(new FomModule.ClassDefinition(
                FomModule.Definition.named(ClassTable.Kind.OBJECT.root),
                List.of(new FomModule.Definition(PRIVILEGE_TO_DELETE, "", "TimeStamp", "HLAreliable", List.of()))));
    }

    /**
     * Adds all the modules, or none. A module may repeat what is loaded already and add to it, but not contradict it.
     *
     * @throws ServiceException if a module cannot be merged
     */
    public void load(List<FomModule> modules) {
        Map<String, FomModule.Definition> merged = new HashMap<>(definitions);
        for (FomModule module : modules) {
            objectClasses.checkTree(module.source(), module.objectClasses());
            interactionClasses.checkTree(module.source(), module.interactionClasses());
            Stream.concat(module.objectClasses().stream(), module.interactionClasses().stream())
                    .forEach(type -> merge(module, type, merged));
        }
        definitions = merged;
        for (FomModule module : modules) {
            module.objectClasses().forEach(objectClasses::add);
            module.interactionClasses().forEach(interactionClasses::add);
            module.dimensions().forEach(upperBounds::putIfAbsent);
            module.updateRates().forEach(updateRates::putIfAbsent);
            module.switches().forEach(switches::putIfAbsent);
        }
    }

    public ClassTable objectClasses() {
        return objectClasses;
    }

    public ClassTable interactionClasses() {
        return interactionClasses;
    }

    public int privilegeToDelete() {
        return objectClasses.valid(1).member(PRIVILEGE_TO_DELETE).handle();
    }

    /** A switch's value in the first module that gave one, or an empty text. */
    public String switchValue(String tag) {
        return switches.getOrDefault(tag, "");
    }

    /** The rate in hertz that a name stands for. Zero means no limit. */
    public double updateRate(String name) {
        if (name.isEmpty() || name.equals("HLAdefault")) {
            return 0;
        }
        Double rate = updateRates.get(name);
        if (rate == null) {
            throw new ServiceException("InvalidUpdateRateDesignator", "the FOM has no update rate '" + name + "'");
        }
        return rate;
    }

    public int dimensionHandle(String name) {
        int index = List.copyOf(upperBounds.keySet()).indexOf(name);
        if (index < 0) {
            throw new ServiceException("NameNotFound", "the FOM has no dimension '" + name + "'");
        }
        return index + 1;
    }

    public String dimensionName(int handle) {
        if (handle < 1 || handle > upperBounds.size()) {
            throw new ServiceException("InvalidDimensionHandle", "no dimension has the handle " + handle);
        }
        return List.copyOf(upperBounds.keySet()).get(handle - 1);
    }

    public long upperBound(int dimension) {
        return requireNonNull(upperBounds.get(dimensionName(dimension)));
    }

    /** The dimensions of a class, or of any of its members. */
    public Set<Integer> availableDimensions(FomClass type) {
        return Stream.concat(Stream.of(type), type.members().stream())
                .flatMap(entry -> entry.dimensions().stream())
                .filter(upperBounds::containsKey)
                .map(this::dimensionHandle)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static void merge(
            FomModule module, FomModule.ClassDefinition type, Map<String, FomModule.Definition> merged) {
        String className = type.definition().name();
        merge(module, className, type.definition(), merged);
        type.members().forEach(member -> merge(module, className + "'s " + member.name(), member, merged));
    }

    private static void merge(
            FomModule module, String name, FomModule.Definition added, Map<String, FomModule.Definition> merged) {
        merged.merge(name, added, (loaded, again) -> {
            again.differenceFrom(loaded).ifPresent(difference -> {
                throw new ServiceException("InconsistentFOM", module.source() + " gives " + name + " " + difference);
            });
            return loaded.completedBy(again);
        });
    }
}
