package io.tandemsim.ets;

import io.tandemsim.ets.internal.encoding.EtsNames;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Shared state that several models can use at once: a bounded buffer's places, a resource, a signal, data or a
 * conveyor.
 */
public final class Shared {
    /** The kinds of shared state. Each has its type number in the interoperability reference models (IRMs). */
    public enum Kind {
        /** The waiting places of a bounded buffer: Type II. */
        PLACES,
        /** A pool of units that models take and give back: Type III. */
        RESOURCE,
        /** A signal, or shared event: Type IV. Its value counts how many have raised it. */
        SIGNAL,
        /** A variable or a table: Type V. */
        DATA,
        /** A conveyor: Type VI. */
        CONVEYOR
    }

    /**
     * A conveyor's belt. All lengths are in the same unit, which the modeller chooses.
     *
     * @param speed in units of length for each unit of time
     * @param spacing the least distance between two entities
     * @param accumulating true if entities close up behind an entity that cannot get off; false if they all stop
     */
    public record Belt(double length, double speed, double spacing, boolean accumulating) {
        /** How long it takes to move a distance, to the nearest tick. */
        public long ticks(double distance, Timeline time) {
            return Math.round(distance / speed / time.resolution().doubleValue());
        }
    }

    private final Kind kind;
    private final String name;
    private final String className;
    private final Map<String, Double> initial;
    private final Optional<Belt> belt;

    Shared(Kind kind, String name, Map<String, Double> initial, Optional<Belt> belt) {
        this(kind, name, EtsNames.wireName(name), initial, belt);
    }

    private Shared(Kind kind, String name, String suffix, Map<String, Double> initial, Optional<Belt> belt) {
        this.kind = kind;
        this.name = name;
        this.className =
                "share" + kind.name().charAt(0) + kind.name().substring(1).toLowerCase(Locale.ROOT) + "_" + suffix;
        this.initial = Collections.unmodifiableMap(initial);
        this.belt = belt;
    }

    /** The waiting places of the buffer at a link's entry. All links to the same entry share those places. */
    public static Shared places(Link link) {
        String owner = link.to().name();
        String entry = link.entry().name();
        return new Shared(
                Kind.PLACES,
                owner + "." + entry,
                EtsNames.wireName(owner) + "_x_" + EtsNames.wireName(entry),
                Map.of(),
                Optional.empty());
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return name;
    }

    /** The name of the interaction class that carries its operations, under {@link Operation#ROOT_CLASS}. */
    public String className() {
        return className;
    }

    /**
     * The values at time zero, by key. A table has a key for each row, and anything else has only the empty key. A
     * missing key has the value 0.
     */
    public Map<String, Double> initial() {
        return initial;
    }

    public boolean isTable() {
        return kind == Kind.DATA && !initial.containsKey("");
    }

    public Optional<Belt> belt() {
        return belt;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shared shared && className.equals(shared.className);
    }

    @Override
    public int hashCode() {
        return className.hashCode();
    }

    /** Its kind and name, as in "resource 'fitters'". */
    @Override
    public String toString() {
        return (kind == Kind.PLACES ? "bounded buffer" : kind.name().toLowerCase(Locale.ROOT)) + " '" + name + "'";
    }
}
