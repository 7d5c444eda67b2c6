package io.tandemsim.ets.internal.fom;

import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Finding;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Timeline;
import io.tandemsim.ets.internal.omt.OmtDocument;
import io.tandemsim.ets.internal.omt.OmtElement;
import io.tandemsim.ets.internal.text.ErrorText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Stores scenario values as keywords in an object model's identification table. Federates must agree on these values,
 * such as the time unit, but the Object Model Template has no table for them.
 */
public final class ScenarioKeywords {
    static final String NAME = "name";
    static final String UNIT = "time.unit";
    static final String END = "time.end";
    static final String RESOLUTION = "time.resolution";
    static final String FEDERATE = "federate";

    private static final String TAXONOMY = "Tandem ";
    private static final List<String> SINGLE_VALUED = List.of(NAME, UNIT, END, RESOLUTION);

    private ScenarioKeywords() {}

    static List<OmtElement> of(Scenario scenario, Collection<Federate> federates) {
        Timeline time = scenario.time();
        Stream<OmtElement> single = Stream.of(
                keyword(NAME, scenario.name()),
                keyword(UNIT, time.unit()),
                keyword(END, time.format(time.end())),
                keyword(RESOLUTION, time.format(1)));
        return Stream.concat(single, federates.stream().map(federate -> keyword(FEDERATE, federate.name())))
                .filter(keyword -> !keyword.value("keywordValue").isEmpty())
                .toList();
    }

    /** The values that the models give for a key, in the order of the models. */
    static List<OmtElement> find(List<OmtDocument> models, String key) {
        return models.stream()
                .flatMap(model -> model.root().all("modelIdentification", "keyword").stream())
                .filter(keyword -> keyword.value("taxonomy").equals(TAXONOMY + key))
                .flatMap(keyword -> keyword.all("keywordValue").stream())
                .filter(value -> !value.text().isEmpty())
                .toList();
    }

    /** The keywords for the model that results from merging these models. */
    public static List<OmtElement> merged(List<OmtDocument> models) {
        return Stream.concat(SINGLE_VALUED.stream(), Stream.of(FEDERATE))
                .flatMap(key -> find(models, key).stream()
                        .map(OmtElement::text)
                        .distinct()
                        .sorted()
                        .map(value -> keyword(key, value)))
                .toList();
    }

    /**
     * Reports the values on which the models differ. Different time units are an error. Other differences are warnings,
     * since the user may mean to combine models from runs of another name or length.
     */
    public static List<Finding> conflicts(List<OmtDocument> models) {
        List<Finding> findings = new ArrayList<>();
        for (String key : SINGLE_VALUED) {
            List<OmtElement> values = find(models, key);
            values.stream()
                    .filter(value -> !value.text().equals(values.get(0).text()))
                    .forEach(value -> findings.add(new Finding(
                            key.equals(UNIT),
                            value.place(),
                            "the federation's " + key + " is " + ErrorText.quote(value.text()) + " here, but "
                                    + ErrorText.quote(values.get(0).text()) + " at "
                                    + values.get(0).place())));
        }
        return findings;
    }

    private static OmtElement keyword(String key, String value) {
        return OmtElement.of(
                "keyword", OmtElement.leaf("taxonomy", TAXONOMY + key), OmtElement.leaf("keywordValue", value));
    }
}
