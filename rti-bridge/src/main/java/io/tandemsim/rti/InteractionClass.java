package io.tandemsim.rti;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A kind of interaction. It inherits its superclass's parameters, and its own come after them. */
public final class InteractionClass {
    /** The class that every other descends from. */
    public static final InteractionClass ROOT = new InteractionClass(null, "HLAinteractionRoot", List.of());

    private final @Nullable InteractionClass parent;
    private final String name;
    private final List<String> parameters;

    private InteractionClass(@Nullable InteractionClass parent, String name, List<String> parameters) {
        this.parent = parent;
        this.name = name;
        this.parameters = parameters;
    }

    public InteractionClass subclass(String simpleName, List<String> ownParameters) {
        if (simpleName.isEmpty() || simpleName.contains(".")) {
            throw new IllegalArgumentException("a class name cannot be empty or hold a dot: '" + simpleName + "'");
        }
        List<String> all = new ArrayList<>(parameters);
        all.addAll(ownParameters);
        return new InteractionClass(this, name + "." + simpleName, List.copyOf(all));
    }

    /** The full name, with dots, from the root down. */
    public String name() {
        return name;
    }

    /** All parameters, inherited ones first. */
    public List<String> parameters() {
        return parameters;
    }

    /** This class and then each superclass, up to the root. */
    public List<InteractionClass> lineage() {
        List<InteractionClass> lineage = new ArrayList<>();
        for (InteractionClass type = this; type != null; type = type.parent) {
            lineage.add(type);
        }
        return lineage;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof InteractionClass type
                        && name.equals(type.name)
                        && parameters.equals(type.parameters));
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
