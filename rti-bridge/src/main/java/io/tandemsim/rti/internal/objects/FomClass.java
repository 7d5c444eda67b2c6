package io.tandemsim.rti.internal.objects;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.internal.backend.ServiceException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An object class or an interaction class. Its members, which are attributes or parameters, include inherited ones. */
public final class FomClass extends FomEntry {
    private final @Nullable FomClass parent;
    private final ClassTable.Kind kind;
    private final InteractionClass route;
    private final Map<Integer, FomEntry> ownMembers = new LinkedHashMap<>();

    FomClass(int handle, FomModule.ClassDefinition first, @Nullable FomClass parent, ClassTable.Kind kind) {
        super(handle, first.definition());
        this.parent = parent;
        this.kind = kind;
        this.route = parent == null
                ? InteractionClass.ROOT
                : parent.route.subclass(
                        name().substring(parent.name().length() + 1),
                        first.members().stream().map(FomModule.Definition::name).toList());
    }

    public @Nullable FomClass parent() {
        return parent;
    }

    /** An interaction class as the router knows it. */
    public InteractionClass route() {
        return route;
    }

    /** Whether this is that class, or descends from it. */
    public boolean isA(FomClass other) {
        return equals(other) || (parent != null && parent.isA(other));
    }

    /** The nearest class that passes a test, from this one up to the root. */
    public @Nullable FomClass nearest(Predicate<FomClass> test) {
        FomClass type = this;
        while (type != null && !test.test(type)) {
            type = type.parent;
        }
        return type;
    }

    public boolean has(int member) {
        return ownMembers.containsKey(member) || (parent != null && parent.has(member));
    }

    /** The member with this handle. Throws the standard's exception if the class has none. */
    public FomEntry member(int handle) {
        for (FomClass type = this; type != null; type = type.parent) {
            FomEntry member = type.ownMembers.get(handle);
            if (member != null) {
                return member;
            }
        }
        throw new ServiceException(
                kind.memberNotDefined, name() + " has no " + kind.member + " with the handle " + handle);
    }

    public FomEntry member(String name) {
        return findMember(name)
                .orElseThrow(() -> new ServiceException(
                        "NameNotFound",
                        name() + " has no " + kind.member + " '" + name + "'. It has "
                                + members().stream().map(FomEntry::name).toList()));
    }

    /** All members, inherited ones first. */
    public List<FomEntry> members() {
        List<FomEntry> all = parent == null ? new ArrayList<>() : parent.members();
        all.addAll(ownMembers.values());
        return all;
    }

    /** Throws the standard's exception unless the class has all these members. */
    public void requireMembers(Collection<Integer> handles) {
        handles.forEach(this::member);
    }

    Optional<FomEntry> findMember(String name) {
        return members().stream().filter(member -> member.name().equals(name)).findFirst();
    }

    void add(FomEntry member) {
        ownMembers.put(member.handle(), member);
    }
}
