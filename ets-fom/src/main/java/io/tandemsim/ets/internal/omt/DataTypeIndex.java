package io.tandemsim.ets.internal.omt;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Looks up by name the datatypes that a set of object models defines, and recognises the standard ones that every RTI
 * supplies.
 */
public final class DataTypeIndex {
    private static final Pattern BASIC = Pattern.compile(
            "HLA((integer(16|32|64)|float(32|64)|octetPair)[BL]E|octet|unsignedInteger(16|32|64)[BL]E)");

    private final Map<String, OmtElement> types = new HashMap<>();

    public DataTypeIndex(List<OmtElement> models) {
        models.forEach(model -> definedBy(model).forEach(type -> types.putIfAbsent(type.name(), type)));
    }

    public static DataTypeIndex of(List<OmtDocument> models) {
        return new DataTypeIndex(models.stream().map(OmtDocument::root).toList());
    }

    public static List<OmtElement> definedBy(OmtElement model) {
        return model.all("dataTypes").stream()
                .flatMap(tables -> tables.children().stream())
                .flatMap(table -> table.children().stream())
                .toList();
    }

    public Optional<OmtElement> find(String name) {
        return Optional.ofNullable(types.get(name));
    }

    /**
     * Whether a datatype is defined. Any name that starts with HLA counts, because the standard reserves those names
     * for its own.
     */
    public boolean knows(String name) {
        return name.equals("NA") || name.startsWith("HLA") || types.containsKey(name);
    }

    /** The basic representation of a simple datatype. Any other name is returned unchanged. */
    public String representation(String name) {
        return find(name)
                .filter(type -> type.tag().equals("simpleData"))
                .map(type -> type.value("representation"))
                .orElse(name);
    }

    /**
     * Whether two names mean the same datatype. A simple datatype agrees with its basic representation, because many
     * models name the representation where the datatype belongs.
     */
    public boolean agree(String one, String other) {
        return one.equals(other)
                || ((BASIC.matcher(one).matches() || BASIC.matcher(other).matches())
                        && representation(one).equals(representation(other)));
    }

    /** A datatype's kind, in the words of the standard's tables. */
    public static String kind(OmtElement type) {
        return type.tag().replaceFirst("Data$", "").replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
    }

    /** What a datatype is made of, on one line. */
    public static String definition(OmtElement type) {
        return switch (type.tag()) {
            case "basicData" -> type.value("size") + " bits, " + type.value("endian") + " endian";
            case "arrayData" -> type.value("dataType") + "[" + type.value("cardinality") + "]";
            case "fixedRecordData" -> members(type.all("field"), "dataType", ": ");
            case "variantRecordData" ->
                "by " + type.value("dataType") + " " + members(type.all("alternative"), "dataType", ": ");
            case "enumeratedData" ->
                type.value("representation") + " " + members(type.all("enumerator"), "value", " = ");
            default -> type.value("representation");
        };
    }

    private static String members(List<OmtElement> members, String detail, String separator) {
        return members.stream()
                .map(member -> member.name() + separator + member.value(detail))
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
