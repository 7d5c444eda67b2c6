package io.tandemsim.ets.internal.omt;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The datatypes that some models define between them, with those that every RTI brings in its own module. */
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

    /** The standard keeps names that start with HLA for itself. */
    public boolean knows(String name) {
        return name.equals("NA") || name.startsWith("HLA") || types.containsKey(name);
    }

    /** The representation of a simple datatype, or else the name itself. */
    public String representation(String name) {
        return find(name)
                .filter(type -> type.tag().equals("simpleData"))
                .map(type -> type.value("representation"))
                .orElse(name);
    }

    /** Whether two names mean one datatype. Many models name a basic representation where a simple datatype belongs. */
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
