package io.tandemsim.rti.internal.objects;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the RTI needs of one module of a federation object model (FOM). An empty text means that the module does not say.
 *
 * @param source the module's name in messages
 * @param objectClasses each before its subclasses
 * @param interactionClasses each before its subclasses
 * @param dimensions the upper bound of each dimension
 * @param updateRates each rate in hertz
 * @param switches each switch's value, by its tag in the file: true or false, or a resign action
 */
public record FomModule(
        String source,
        List<ClassDefinition> objectClasses,
        List<ClassDefinition> interactionClasses,
        Map<String, Long> dimensions,
        Map<String, Double> updateRates,
        Map<String, String> switches) {
    /** Reads modules. The RTI is given one, because it does not know the formats of their files. */
    @FunctionalInterface
    public interface Reader {
        /** Throws an {@link IllegalArgumentException}, which gives the place and the fault, if it cannot. */
        FomModule read(String source, byte[] content);
    }

    /** A class, attribute or parameter. A class has its full name, with dots, from the root down. */
    public record Definition(
            String name, String dataType, String order, String transportation, List<String> dimensions) {
        /** A definition that says nothing but its name, and so agrees with any other. */
        public static Definition named(String name) {
            return new Definition(name, "", "", "", List.of());
        }

        /** This definition, with what it does not say taken from another. */
        Definition completedBy(Definition other) {
            return new Definition(
                    name,
                    dataType.isEmpty() ? other.dataType : dataType,
                    order.isEmpty() ? other.order : order,
                    transportation.isEmpty() ? other.transportation : transportation,
                    dimensions.isEmpty() ? other.dimensions : dimensions);
        }

        /** The first thing that both definitions say, and say differently. */
        Optional<String> differenceFrom(Definition other) {
            return difference("datatype", dataType, other.dataType)
                    .or(() -> difference("order", order, other.order))
                    .or(() -> difference("transportation", transportation, other.transportation));
        }

        private static Optional<String> difference(String what, String own, String other) {
            return own.isEmpty() || other.isEmpty() || own.equals(other)
                    ? Optional.empty()
                    : Optional.of("the " + what + " " + own + ", but it already has " + other);
        }
    }

    /** A class with its own attributes or parameters. */
    public record ClassDefinition(Definition definition, List<Definition> members) {
        /** A class of which only the names are known. */
        public static ClassDefinition named(String name, List<String> members) {
            return new ClassDefinition(
                    Definition.named(name),
                    members.stream().map(Definition::named).toList());
        }
    }

    /** A module that has nothing but classes. */
    public static FomModule of(String source, List<ClassDefinition> objects, List<ClassDefinition> interactions) {
        return new FomModule(source, objects, interactions, Map.of(), Map.of(), Map.of());
    }
}
