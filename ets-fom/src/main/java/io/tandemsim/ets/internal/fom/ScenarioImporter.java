package io.tandemsim.ets.internal.fom;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.tandemsim.ets.EntityType;
import io.tandemsim.ets.Ets;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.encoding.EtsNames;
import io.tandemsim.ets.internal.omt.DataTypeIndex;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.OmtElement;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Writes the scenario that an ETS FOM implies. A comment in the scenario lists what the user must add because a FOM
 * cannot hold it.
 */
public final class ScenarioImporter {
    private static final String DEFAULT_END = "1000";

    private final List<OmtDocument> models;
    private final Consumer<String> warnings;
    private final DataTypeIndex types;
    private final Map<String, EtsLeafClass> leaves;

    /** The caller must have checked the models and found no error. */
    public ScenarioImporter(List<OmtDocument> models, Consumer<String> warnings) {
        this.models = models;
        this.warnings = warnings;
        this.types = DataTypeIndex.of(models);
        this.leaves = EtsLeafClass.byName(models);
        if (leaves.isEmpty()) {
            throw new ScenarioException(
                    models.get(0).root().place(),
                    "this is not an ETS FOM: it has no class of the form " + EtsNames.ROOT + "." + EtsNames.TO
                            + "<Dest>.transfer<Type>Entity<Source>to<Dest>");
        }
    }

    public String yaml() {
        StringBuilder yaml = new StringBuilder("""
                # Started from a FOM. Give your own federate a model in place of 'external', and each of its links the
                # block that it enters and its travel time. A FOM has no place for those.
                version: 1
                """);
        String name = keywordValue(ScenarioKeywords.NAME).orElse(models.get(0).name());
        if (!name.isEmpty()) {
            yaml.append("name: ").append(scalar(name)).append('\n');
        }
        yaml.append(time()).append("\nentities:\n");
        entities()
                .forEach((type, attributes) -> yaml.append("  ")
                        .append(scalar(type))
                        .append(": ")
                        .append(attributes)
                        .append('\n'));
        yaml.append("\nfederates:\n");
        federates()
                .forEach(federate -> yaml.append("  ").append(scalar(federate)).append(": {external: {}}\n"));
        yaml.append("\nlinks:\n");
        for (EtsLeafClass leaf : leaves.values()) {
            yaml.append("  - {from: %s, to: %s, entity: %s, entry: arrivals, travel: 0}\n"
                    .formatted(scalar(leaf.source()), scalar(leaf.destination()), scalar(leaf.entity())));
        }
        checkReadable(yaml.toString());
        return yaml.toString();
    }

    private String time() {
        StringJoiner time = new StringJoiner(", ", "time: {", "}\n");
        keywordValue(ScenarioKeywords.UNIT).ifPresent(unit -> time.add("unit: " + scalar(unit)));
        time.add("end: " + scalar(keywordValue(ScenarioKeywords.END).orElse(DEFAULT_END)));
        keywordValue(ScenarioKeywords.RESOLUTION)
                .ifPresent(resolution -> time.add("resolution: " + scalar(resolution)));
        if (keywordValue(ScenarioKeywords.END).isEmpty()) {
            warnings.accept(
                    "the FOM gives no end time, so time.end is " + DEFAULT_END + ". Agree on one with your partners");
        }
        return time.toString();
    }

    private Set<String> federates() {
        Set<String> federates = new LinkedHashSet<>();
        ScenarioKeywords.find(models, ScenarioKeywords.FEDERATE).forEach(name -> federates.add(name.text()));
        leaves.values().forEach(leaf -> federates.addAll(List.of(leaf.source(), leaf.destination())));
        return federates;
    }

    private Map<String, String> entities() {
        Map<String, String> entities = new LinkedHashMap<>();
        for (EtsLeafClass leaf : leaves.values()) {
            String attributes = attributes(leaf);
            String earlier = entities.putIfAbsent(leaf.entity(), attributes);
            if (earlier != null && !earlier.equals(attributes)) {
                throw new ScenarioException(
                        leaf.element().place(),
                        "entity type " + leaf.entity() + " has the attributes " + attributes + " here, but " + earlier
                                + " in another class");
            }
        }
        return entities;
    }

    private String attributes(EtsLeafClass leaf) {
        OmtElement record = types.find(leaf.element().value("parameter", "dataType"))
                .orElseThrow(() -> new ScenarioException(
                        leaf.element().place(),
                        "the datatype of " + leaf.element().name()
                                + " is in none of these files. Add the FOM module that defines it"));
        StringJoiner attributes = new StringJoiner(", ", "{", "}");
        for (OmtElement field : record.all("field")
                .subList(EtsNames.HEADER.size(), record.all("field").size())) {
            EntityType.Attribute attribute = EtsDataTypes.attribute(field, types)
                    .orElseThrow(() -> new ScenarioException(
                            field.place(),
                            record.name() + "." + field.name() + " is of datatype " + field.value("dataType")
                                    + ". An attribute can be HLAinteger32BE, HLAinteger64BE, HLAfloat64BE, HLAboolean, HLAASCIIstring or HLAunicodeString,"
                                    + " or an HLAvariableArray of one of these"));
            attributes.add(scalar(attribute.name()) + ": " + attribute.declaration());
        }
        return attributes.toString();
    }

    /**
     * Checks that Tandem can read the generated scenario, and that its links get the class names that they were made
     * from.
     */
    private void checkReadable(String yaml) {
        Set<String> classes =
                Scenario.of(Node.parse("the scenario made from " + models.get(0).source(), yaml)).links().stream()
                        .map(link -> Ets.classPath(link).get(2))
                        .collect(Collectors.toSet());
        leaves.forEach((name, leaf) -> {
            if (!classes.contains(name)) {
                throw new ScenarioException(
                        leaf.element().place(),
                        "no link would get the class name " + ErrorText.quote(name)
                                + ". Tandem's class names have only ASCII letters, digits, '-' and '_'");
            }
        });
    }

    private Optional<String> keywordValue(String key) {
        return ScenarioKeywords.find(models, key).stream().map(OmtElement::text).findFirst();
    }

    private static String scalar(String text) {
        if (text.matches("(?!(?i)null$)[\\p{L}\\p{N}][\\p{L}\\p{N}_.-]*")) {
            return text;
        }
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
