package io.tandemsim.rti.internal.objects;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.backend.ServiceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A federation's object classes, or its interaction classes. Handles count from 1, and never change. */
public final class ClassTable {
    /** The words and exceptions in which the two kinds of class differ. */
    enum Kind {
        OBJECT("HLAobjectRoot", "Object", "attribute", "AttributeNotDefined", "InvalidAttributeHandle"),
        INTERACTION(
                "HLAinteractionRoot",
                "Interaction",
                "parameter",
                "InteractionParameterNotDefined",
                "InvalidParameterHandle");

        final String root;
        final String title;
        final String member;
        final String memberNotDefined;
        final String invalidMember;

        Kind(String root, String title, String member, String memberNotDefined, String invalidMember) {
            this.root = root;
            this.title = title;
            this.member = member;
            this.memberNotDefined = memberNotDefined;
            this.invalidMember = invalidMember;
        }

        String noun() {
            return title.toLowerCase(Locale.ROOT) + " class";
        }
    }

    private final Kind kind;
    private final List<FomClass> byHandle = new ArrayList<>();
    private final Map<String, FomClass> byName = new HashMap<>();
    private int members;

    ClassTable(Kind kind) {
        this.kind = kind;
        add(FomModule.ClassDefinition.named(kind.root, List.of()));
    }

    /** The class with this name, which may leave out the root. */
    public FomClass named(String name) {
        FomClass type = byName.get(qualified(name));
        if (type == null) {
            throw new ServiceException(
                    "NameNotFound", "the FOM has no " + kind.noun() + " '" + name + "'" + hint(name));
        }
        return type;
    }

    /** The class with this handle, for a service that uses the class. */
    public FomClass defined(int handle) {
        return get(handle, kind.title + "ClassNotDefined");
    }

    /** The class with this handle, for a support service, which has another exception for a wrong handle. */
    public FomClass valid(int handle) {
        return get(handle, "Invalid" + kind.title + "ClassHandle");
    }

    /** The name of a class's member. A handle that no class has is a different fault from that of another class. */
    public String memberName(int classHandle, int member) {
        FomClass type = valid(classHandle);
        if (member < 1 || member > members) {
            throw new ServiceException(kind.invalidMember, "no " + kind.member + " has the handle " + member);
        }
        return type.member(member).name();
    }

    /** Adds a class, or what is new in it. Its superclass must be there already. */
    void add(FomModule.ClassDefinition definition) {
        String name = definition.definition().name();
        FomClass type = byName.get(name);
        if (type == null) {
            FomClass parent = name.equals(kind.root) ? null : named(name.substring(0, name.lastIndexOf('.')));
            type = new FomClass(byHandle.size() + 1, definition, parent, kind);
            byHandle.add(type);
            byName.put(name, type);
        }
        type.complete(definition.definition());
        Map<String, FomEntry> present = new HashMap<>();
        type.members().forEach(member -> present.put(member.name(), member));
        for (FomModule.Definition member : definition.members()) {
            if (!present.containsKey(member.name())) {
                FomEntry added = new FomEntry(++members, member);
                present.put(member.name(), added);
                type.add(added);
            }
            requireNonNull(present.get(member.name())).complete(member);
        }
    }

    /** Refuses a module whose classes do not form a tree under the standard's root. */
    void checkTree(String source, List<FomModule.ClassDefinition> classes) {
        Set<String> seen = new HashSet<>(Set.of(kind.root));
        for (FomModule.ClassDefinition type : classes) {
            String name = type.definition().name();
            int dot = name.lastIndexOf('.');
            if (!name.equals(kind.root) && (dot < 0 || name.endsWith(".") || !seen.contains(name.substring(0, dot)))) {
                throw new ServiceException(
                        "ErrorReadingFOM",
                        source + ": the " + kind.noun() + " '" + name + "' must be inside " + kind.root
                                + ", and its own name may not hold a dot");
            }
            seen.add(name);
        }
    }

    private FomClass get(int handle, String exception) {
        if (handle < 1 || handle > byHandle.size()) {
            throw new ServiceException(exception, "no " + kind.noun() + " has the handle " + handle);
        }
        return byHandle.get(handle - 1);
    }

    private String qualified(String name) {
        return name.equals(kind.root) || name.startsWith(kind.root + ".") ? name : kind.root + "." + name;
    }

    private String hint(String name) {
        if (qualified(name).startsWith(kind.root + ".HLAmanager")) {
            return ". Of the management object model (MOM), Tandem has only the object class HLAmanager.HLAfederate";
        }
        String ending = "." + name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return byHandle.stream()
                .filter(type -> type.name().toLowerCase(Locale.ROOT).endsWith(ending))
                .findFirst()
                .map(type -> ". Did you mean " + type.name() + "?")
                .orElse("");
    }
}
