package io.tandemsim.ets.internal.omt;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The schema of the data interchange format (DIF) of IEEE 1516.2-2010: its elements, their order, their allowed values
 * and their defaults.
 */
public final class DifSchema {
    static final String NAMESPACE = "http://standards.ieee.org/IEEE1516-2010";
    public static final String OBJECT_ROOT = "HLAobjectRoot";
    public static final String INTERACTION_ROOT = "HLAinteractionRoot";
    public static final String RELIABLE = "HLAreliable";
    static final String BEST_EFFORT = "HLAbestEffort";

    /** Each row gives an element's tag, and then the tags of the children that it may have, in order. */
    private static final Map<String, List<String>> CHILD_TAGS = table("""
            objectModel modelIdentification objects interactions dimensions time tags synchronizations \
              transportations switches updateRates dataTypes notes
            modelIdentification name type version modificationDate securityClassification releaseRestriction purpose \
              applicationDomain description useLimitation useHistory keyword poc reference other
            keyword taxonomy keywordValue
            poc pocType pocName pocOrg pocTelephone pocEmail
            reference type identification
            objects objectClass
            objectClass name sharing semantics attribute objectClass
            attribute name dataType updateType updateCondition ownership sharing dimensions transportation order semantics
            interactions interactionClass
            interactionClass name sharing dimensions transportation order semantics parameter interactionClass
            parameter name dataType semantics
            dimensions dimension
            dimension name dataType upperBound normalization value
            time timeStamp lookahead
            timeStamp dataType semantics
            lookahead dataType semantics
            tags updateReflectTag sendReceiveTag deleteRemoveTag divestitureRequestTag divestitureCompletionTag \
              acquisitionRequestTag requestUpdateTag
            anyTag dataType semantics
            synchronizations synchronizationPoint
            synchronizationPoint label dataType capability semantics
            transportations transportation
            transportation name reliable semantics
            switches autoProvide conveyRegionDesignatorSets conveyProducingFederate attributeScopeAdvisory \
              attributeRelevanceAdvisory objectClassRelevanceAdvisory interactionRelevanceAdvisory serviceReporting \
              exceptionReporting delaySubscriptionEvaluation automaticResignAction
            updateRates updateRate
            updateRate name rate semantics
            dataTypes basicDataRepresentations simpleDataTypes enumeratedDataTypes arrayDataTypes \
              fixedRecordDataTypes variantRecordDataTypes
            basicDataRepresentations basicData
            basicData name size interpretation endian encoding
            simpleDataTypes simpleData
            simpleData name representation units resolution accuracy semantics
            enumeratedDataTypes enumeratedData
            enumeratedData name representation semantics enumerator
            enumerator name value
            arrayDataTypes arrayData
            arrayData name dataType cardinality encoding semantics
            fixedRecordDataTypes fixedRecordData
            fixedRecordData name encoding semantics field
            field name dataType semantics
            variantRecordDataTypes variantRecordData
            variantRecordData name discriminant dataType alternative encoding semantics
            alternative enumerator name dataType semantics
            notes note
            note label semantics
            """);

    /** Each row gives the tag of an element with enumerated values, and then those values. */
    private static final Map<String, List<String>> ALLOWED_VALUES = table("""
            sharing Neither Publish Subscribe PublishSubscribe
            ownership NoTransfer Divest Acquire DivestAcquire
            capability NoSynch Register Achieve RegisterAchieve NA
            order Receive TimeStamp
            updateType Static Periodic Conditional NA
            reliable Yes No
            endian Big Little
            """);

    private DifSchema() {}

    public static List<String> childTags(String tag) {
        return CHILD_TAGS.getOrDefault(tag.endsWith("Tag") ? "anyTag" : tag, List.of());
    }

    public static List<String> allowedValues(String tag) {
        return ALLOWED_VALUES.getOrDefault(tag, List.of());
    }

    /** Whether the element is a row of the time table or the tags table. Such a row has no name, only its XML tag. */
    public static boolean isTimeOrTagRow(OmtElement element) {
        return element.tag().matches("timeStamp|lookahead|.*Tag");
    }

    /** The element, with its enumerated value in the standard's letter case. */
    static OmtElement withStandardCase(OmtElement element) {
        return allowedValues(element.tag()).stream()
                .filter(element.text()::equalsIgnoreCase)
                .findFirst()
                .map(element::withText)
                .orElse(element);
    }

    static OmtElement switchElement(String name, boolean enabled) {
        return OmtElement.of(name).withAttributes(Map.of("isEnabled", Boolean.toString(enabled)));
    }

    /** The tables that an RTI requires in every FOM, with their default contents. */
    public static OmtElement requiredTables() {
        List<OmtElement> switches = childTags("switches").stream()
                .map(name -> name.equals("automaticResignAction")
                        ? OmtElement.of(name).withAttributes(Map.of("resignAction", "CancelThenDeleteThenDivest"))
                        : switchElement(name, false))
                .toList();
        return OmtElement.of(
                "objectModel",
                OmtElement.of("objects", OmtElement.named("objectClass", OBJECT_ROOT)),
                OmtElement.of("interactions", interactionClass(INTERACTION_ROOT, "Neither")),
                OmtElement.of("dimensions"),
                OmtElement.of(
                        "transportations",
                        OmtElement.named("transportation", BEST_EFFORT, OmtElement.leaf("reliable", "No")),
                        OmtElement.named("transportation", RELIABLE, OmtElement.leaf("reliable", "Yes"))),
                OmtElement.of("switches", switches));
    }

    /** An interaction class that is sent reliably and in timestamp order. */
    public static OmtElement interactionClass(String name, String sharing) {
        return OmtElement.named(
                "interactionClass",
                name,
                OmtElement.leaf("sharing", sharing),
                OmtElement.leaf("transportation", RELIABLE),
                OmtElement.leaf("order", "TimeStamp"));
    }

    /** The element, with any descendants that it lacks copied from {@code defaults}. */
    public static OmtElement withDefaults(OmtElement element, OmtElement defaults) {
        List<OmtElement> children = new ArrayList<>(element.children());
        for (OmtElement fallback : defaults.children()) {
            OptionalInt same = IntStream.range(0, children.size())
                    .filter(i -> children.get(i).tag().equals(fallback.tag())
                            && children.get(i).name().equals(fallback.name()))
                    .findFirst();
            if (same.isPresent()) {
                children.set(same.getAsInt(), withDefaults(children.get(same.getAsInt()), fallback));
            } else {
                children.add(fallback);
            }
        }
        return element.with(children);
    }

    private static Map<String, List<String>> table(String rows) {
        return rows.lines()
                .map(row -> List.of(row.split(" +", -1)))
                .collect(Collectors.toUnmodifiableMap(row -> row.get(0), row -> row.subList(1, row.size())));
    }
}
