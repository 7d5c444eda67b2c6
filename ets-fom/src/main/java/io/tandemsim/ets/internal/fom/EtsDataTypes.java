package io.tandemsim.ets.internal.fom;

import io.tandemsim.ets.AttributeType;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.EntityType.Cardinality;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.internal.encoding.EtsNames;
import io.tandemsim.ets.internal.encoding.TagFormat;
import io.tandemsim.ets.internal.omt.DataTypeIndex;
import io.tandemsim.ets.internal.omt.OmtElement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The datatypes of an ETS object model: a fixed record for each entity type, arrays for the attributes that are lists
 * or optional, and an array for the user-supplied tag.
 */
final class EtsDataTypes {
    static final String TAG = "TandemTag";
    static final String OPERATION = "TandemOperation";

    private static final String VARIABLE_ARRAY = "HLAvariableArray";
    private static final String AT_MOST_ONE = "[0..1]";

    /**
     * A simple datatype for each kind of number, because the standard does not allow a basic representation as a
     * field's datatype.
     */
    private static final Map<String, String> SIMPLE = new TreeMap<>(
            Map.of("TandemInt", "HLAinteger32BE", "TandemLong", "HLAinteger64BE", "TandemDouble", "HLAfloat64BE"));

    private EtsDataTypes() {}

    static String recordName(String entityType) {
        return EtsNames.identifier(entityType) + "Entity";
    }

    static OmtElement table(Collection<EntityType> entityTypes, boolean withOperations) {
        List<OmtElement> records = new ArrayList<>(withOperations ? List.of(operation()) : List.of());
        entityTypes.forEach(type -> records.add(recordOf(type)));
        records.sort(Comparator.comparing(OmtElement::name));
        Map<String, OmtElement> arrays = new TreeMap<>(Map.of(TAG, tag()));
        entityTypes.stream()
                .flatMap(type -> type.attributes().stream())
                .filter(attribute -> attribute.cardinality() != Cardinality.ONE)
                .forEach(attribute -> arrays.put(dataType(attribute), array(attribute)));
        Set<String> used = Stream.concat(records.stream(), arrays.values().stream())
                .flatMap(OmtElement::tree)
                .filter(element -> element.tag().equals("dataType"))
                .map(OmtElement::text)
                .collect(Collectors.toSet());
        List<OmtElement> simple = SIMPLE.entrySet().stream()
                .filter(entry -> used.contains(entry.getKey()))
                .map(entry -> simple(entry.getKey(), entry.getValue()))
                .toList();
        return OmtElement.of(
                "dataTypes",
                OmtElement.of("basicDataRepresentations"),
                OmtElement.of("simpleDataTypes", simple),
                OmtElement.of("enumeratedDataTypes"),
                OmtElement.of("arrayDataTypes", List.copyOf(arrays.values())),
                OmtElement.of("fixedRecordDataTypes", records),
                OmtElement.of("variantRecordDataTypes"));
    }

    /** The attribute that has the same encoding as a record's field, if there is one. */
    static Optional<EntityType.Attribute> attribute(OmtElement field, DataTypeIndex types) {
        String name = EtsNames.unescape(field.name());
        String dataType = field.value("dataType");
        return attributeType(dataType, types)
                .map(type -> new EntityType.Attribute(name, type))
                .or(() -> types.find(dataType).flatMap(array -> arrayAttribute(name, array, types)));
    }

    private static Optional<EntityType.Attribute> arrayAttribute(String name, OmtElement array, DataTypeIndex types) {
        String size = array.value("cardinality").replace(" ", "");
        // A size with a comma has several dimensions.
        if (!array.value("encoding").equals(VARIABLE_ARRAY) || size.contains(",")) {
            return Optional.empty();
        }
        Cardinality cardinality = size.equals(AT_MOST_ONE) ? Cardinality.OPTIONAL : Cardinality.LIST;
        return attributeType(array.value("dataType"), types)
                .map(type -> new EntityType.Attribute(name, type, cardinality));
    }

    private static Optional<AttributeType> attributeType(String dataType, DataTypeIndex types) {
        return Stream.of(AttributeType.values())
                .filter(type ->
                        SIMPLE.getOrDefault(dataType(type), dataType(type)).equals(types.representation(dataType)))
                .findFirst();
    }

    private static String dataType(EntityType.Attribute attribute) {
        String keyword = attribute.type().keyword();
        String element = Character.toUpperCase(keyword.charAt(0)) + keyword.substring(1);
        return switch (attribute.cardinality()) {
            case ONE -> dataType(attribute.type());
            case OPTIONAL -> "TandemOptional" + element;
            case LIST -> "Tandem" + element + "List";
        };
    }

    private static String dataType(AttributeType type) {
        return switch (type) {
            case INT -> "TandemInt";
            case LONG -> "TandemLong";
            case DOUBLE -> "TandemDouble";
            case BOOL -> "HLAboolean";
            case STRING -> "HLAASCIIstring";
            case TEXT -> "HLAunicodeString";
        };
    }

    private static OmtElement simple(String name, String representation) {
        return OmtElement.named(
                "simpleData",
                name,
                OmtElement.leaf("representation", representation),
                OmtElement.leaf("units", "NA"),
                OmtElement.leaf("resolution", "NA"),
                OmtElement.leaf("accuracy", "NA"),
                OmtElement.leaf("semantics", "A number with no unit of its own."));
    }

    private static OmtElement recordOf(EntityType type) {
        List<OmtElement> fields = new ArrayList<>(List.of(
                field(
                        EtsNames.HEADER.get(0),
                        AttributeType.STRING,
                        "Always \"" + EtsNames.wireName(type.name()) + "\", in any letter case."),
                field(
                        EtsNames.HEADER.get(1),
                        AttributeType.STRING,
                        "The sender, as it is spelt in the name of the class."),
                field(
                        EtsNames.HEADER.get(2),
                        AttributeType.STRING,
                        "The receiver, as it is spelt in the name of the class.")));
        for (EntityType.Attribute attribute : type.attributes()) {
            fields.add(field(
                    EtsNames.identifier(attribute.name()),
                    dataType(attribute),
                    "The attribute " + attribute.name() + "."));
        }
        return fixedRecord(recordName(type.name()), "An entity of type " + type.name() + ".", fields);
    }

    private static OmtElement operation() {
        return fixedRecord(
                OPERATION,
                "Something done to a shared thing.",
                List.of(
                        field("Federate", AttributeType.INT, "The sender's place in the list of federates, from 0."),
                        field(
                                "Verb",
                                AttributeType.INT,
                                "Its place, from 0, in " + List.of(Operation.Verb.values()) + "."),
                        field("Sequence", AttributeType.LONG, "Its number among the sender's operations."),
                        field(
                                "Amount",
                                AttributeType.DOUBLE,
                                "How much; where to load; or the sequence number of the load to unload."),
                        field("Until", AttributeType.DOUBLE, "Where a load gets off."),
                        field("Key", AttributeType.TEXT, "A table's row, or the type of entity that a place is for.")));
    }

    private static OmtElement array(EntityType.Attribute attribute) {
        boolean list = attribute.cardinality() == Cardinality.LIST;
        return OmtElement.named(
                "arrayData",
                dataType(attribute),
                OmtElement.leaf("dataType", dataType(attribute.type())),
                OmtElement.leaf("cardinality", list ? "Dynamic" : AT_MOST_ONE),
                OmtElement.leaf("encoding", VARIABLE_ARRAY),
                OmtElement.leaf("semantics", list ? "A list of any length." : "One value, or none if it is absent."));
    }

    private static OmtElement tag() {
        return OmtElement.named(
                "arrayData",
                TAG,
                OmtElement.leaf("dataType", "HLAASCIIchar"),
                OmtElement.leaf("cardinality", Integer.toString(TagFormat.SIZE)),
                OmtElement.leaf("encoding", "HLAfixedArray"),
                OmtElement.leaf(
                        "semantics",
                        "\"" + TagFormat.MARK
                                + "\", and then in hexadecimal: the place in the list of federates, from 0, of the one that made"
                                + " the entity (8 digits); its number there (16); when it was made, in multiples of the resolution (16);"
                                + " and the transfer's number within its class (16)."));
    }

    private static OmtElement fixedRecord(String name, String semantics, List<OmtElement> fields) {
        return OmtElement.named(
                        "fixedRecordData",
                        name,
                        OmtElement.leaf("encoding", "HLAfixedRecord"),
                        OmtElement.leaf("semantics", semantics))
                .plus(fields);
    }

    private static OmtElement field(String name, AttributeType type, String semantics) {
        return field(name, dataType(type), semantics);
    }

    private static OmtElement field(String name, String dataType, String semantics) {
        return OmtElement.named(
                "field", name, OmtElement.leaf("dataType", dataType), OmtElement.leaf("semantics", semantics));
    }
}
